#!/bin/sh
# Fails if a package under pkg/ has lost or changed something that the release exported.
# With --release, it records today's packages as the released ones. It needs apidiff on PATH.
set -eu
cd "$(dirname "$0")/.."

module=$(go list -m)
status=0
for package in client messages optimizer; do
	released=testdata/release/api/$package.export
	if [ "${1:-}" = --release ]; then
		GOFLAGS=-trimpath apidiff -w "$released" "$module/pkg/$package"
		continue
	fi
	# apidiff exits with 0 whatever it finds.
	breaks=$(apidiff -incompatible "$released" "$module/pkg/$package")
	if [ -n "$breaks" ]; then
		printf 'pkg/%s breaks programs written for the release:\n%s\n' "$package" "$breaks" >&2
		status=1
	fi
done
exit $status

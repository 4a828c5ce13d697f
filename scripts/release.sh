#!/bin/sh
# Builds dist/coldroute_VERSION_OS_ARCH.tar.gz, with its checksum beside it.
#
#   scripts/release.sh [VERSION]
#
# VERSION defaults to `git describe`. Set GOOS and GOARCH to build for another platform.
set -eu
cd "$(dirname "$0")/.."

version=${1:-$(git describe --tags --always --dirty)}
case $version in
-* | *[!A-Za-z0-9.+_-]*)
	echo "usage: $0 [VERSION], such as v1.2.3" >&2
	exit 2
	;;
esac
name=coldroute_${version}_$(go env GOOS)_$(go env GOARCH)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

CGO_ENABLED=0 go build -trimpath -ldflags "-s -w -X github.com/coldroute/coldroute/internal/cli.version=$version" -o "$stage/$name/" ./cmd/...
git ls-files -- README.md 'LICENSE*' docs schemas deployments examples ':!*.go' | tar -cf - -T - | tar -xf - -C "$stage/$name"

mkdir -p dist
cd dist
tar -czf "$name.tar.gz" -C "$stage" "$name"
{ sha256sum "$name.tar.gz" 2>/dev/null || shasum -a 256 "$name.tar.gz"; } >"$name.tar.gz.sha256"
echo "dist/$name.tar.gz"

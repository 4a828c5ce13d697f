#!/bin/sh
# Runs every test, and then lists those that it skipped, with the reason. Arguments go to go test.
set -eu
cd "$(dirname "$0")/.."

exec go tool gotestsum --format pkgname --format-hide-empty-pkg -- ./... "$@"

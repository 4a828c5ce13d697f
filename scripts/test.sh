#!/bin/sh
# Runs every test. Arguments go to go test.
#
# Given a list of packages, go test hides what a passing one prints. So the browser test runs
# by itself, and its notice shows if it is skipped for want of a browser.
set -u
cd "$(dirname "$0")/.." || exit

browser=internal/report/needschromium
packages=$(go list ./...) || exit
status=0
# shellcheck disable=SC2046 # one word for each package
go test "$@" $(echo "$packages" | grep -v "/$browser\$") || status=1
go test -C "$browser" "$@" || status=1
exit $status

#!/usr/bin/env bash
# Records plans/, summaries/, exports/ and store.zip from batches/, with a release's programs. See README.md.
#
#   record.sh BIN
#
# BIN holds that release's worker, publisher and routectl, and a nats-server. It also needs jq and zip.
set -euo pipefail
PATH=$(realpath "$1"):$PATH
cd "$(dirname "$0")"
here=$PWD
work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null; rm -rf "$work"' EXIT

# A hundred years, so that nothing in the store expires.
export COLDROUTE_RETENTION=876000h
export COLDROUTE_CHECKPOINT_EVERY=100ms COLDROUTE_THREADS=1 COLDROUTE_HTTP_ADDR=off

# The small payload limit sends the larger batches, jobs, checkpoints and plans through the Object Store.
echo 'max_payload: 8192' >"$work/nats.conf"
nats-server --config "$work/nats.conf" --jetstream --store_dir "$work/store" --addr 127.0.0.1 --port -1 --ports_file_dir "$work" 2>/dev/null &
server=$!
until NATS_URL=$(jq -er '.nats[0]' "$work"/*.ports 2>/dev/null); do sleep 0.1; done
export NATS_URL
worker setup
worker 2>"$work/worker.log" &
worker=$!

rm -rf plans summaries exports store.zip
mkdir plans summaries exports
publisher submit batches/finished.json --wait || [ $? = 2 ] # one of its regions is rejected
publisher plans finished >plans/finished.jsonl || [ $? = 2 ]
publisher status finished --json | jq .summary >summaries/finished.json
routectl export plans/finished.jsonl --out exports/finished.geojson
routectl export plans/finished.jsonl --out exports/stops.csv
routectl export plans/finished.jsonl --unassigned --out exports/unassigned.csv

printf 'CONNECT {}\r\nPUB coldroute.batches 8\r\nno batch\r\n' >"/dev/tcp/127.0.0.1/${NATS_URL##*:}"
until publisher refused | grep -q 'not a batch'; do sleep 0.1; done

publisher submit batches/night.json
until grep -q '"region":"checkpointed".*search started' "$work/worker.log"; do sleep 0.05; done
publisher submit batches/cancelled.json
sleep 1
publisher cancel cancelled
kill "$worker"
wait "$worker"
grep '"checkpoint":true' "$work/worker.log"
publisher plans night >plans/night.jsonl || [ $? = 1 ] # the others are missing
publisher submit batches/overdue.json
publisher status

kill -INT "$server"
wait "$server"
cd "$work/store"
zip -qrX9 "$here/store.zip" .

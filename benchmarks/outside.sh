#!/usr/bin/env bash
# Times 3,000 trivial outside runs, stored and reported, against xargs -P2 on the
# same commands. The two take turns, and the medians are compared.
#
# Usage: benchmarks/outside.sh [ROUNDS]    ($TOURBENCH names a built binary)
set -euo pipefail
export LC_ALL=C
rounds=${1:-5}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if [ -z "${TOURBENCH:-}" ]; then
	TOURBENCH=$work/tourbench
	go build -C "$(dirname "$0")/.." -o "$TOURBENCH" .
fi

printf '#!/bin/sh\necho "cost $2"\n' >"$work/solver"
chmod +x "$work/solver"
for i in $(seq 10); do echo "$i" >"$work/instance$i.txt"; done
cat >"$work/outside.yaml" <<'SPEC'
problem: custom
runs: 300
instances:
  - files: instance*.txt
algorithms:
  - command: [./solver, "{instance}", "{seed}"]
budget: {time: 10s}
SPEC

harness() { "$TOURBENCH" run "$work/outside.yaml" --out "$work/out" --jobs 2; }
bare() { (cd "$work" && xargs -P2 -n2 ./solver <arguments); }
timed() {
	local TIMEFORMAT=%R
	{ time "$1" >"$work/$1.log" 2>&1; } 2>>"$work/$1.seconds" || { cat "$work/$1.log" >&2 && exit 1; }
}
median() { sort -n "$work/$1.seconds" | sed -n "$(((rounds + 1) / 2))p"; }

for _ in $(seq "$rounds"); do
	rm -rf "$work/out"
	timed harness
	"$TOURBENCH" export "$work/outside.yaml" --out "$work/out" --format jsonl |
		sed -n 's/.*"instance":"\([^"]*\)".*"seed":\([0-9]*\),"status":"ok".*/\1.txt \2/p' >"$work/arguments"
	timed bare
done
awk -v runs="$(wc -l <"$work/arguments")" -v ours="$(median harness)" -v bare="$(median bare)" \
	'BEGIN { printf "%d runs: tourbench %.2f s, xargs -P2 %.2f s, ratio %.2f\n", runs, ours, bare, ours / bare }'

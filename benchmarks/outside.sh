#!/usr/bin/env bash
# Times 3,000 trivial outside runs, stored and reported, against xargs -P2 on the
# same commands. The two take turns, and the medians are compared.
set -euo pipefail
export LC_ALL=C
rounds=5

printf '#!/bin/sh\necho "cost $2"\n' >"solver"
chmod +x "solver"
for i in $(seq 10); do echo "$i" >"instance$i.txt"; done
cat >"outside.yaml" <<'SPEC'
problem: custom
runs: 300
instances:
  - files: instance*.txt
algorithms:
  - command: [./solver, "{instance}", "{seed}"]
budget: {time: 10s}
SPEC

harness() { tourbench run "outside.yaml" --out "out" --jobs 2; }
bare() { xargs -P2 -n2 ./solver <arguments; }
timed() {
	local TIMEFORMAT=%R
	{ time "$1" >"$1.log" 2>&1; } 2>>"$1.seconds" || { cat "$1.log" >&2 && exit 1; }
}
median() { sort -n "$1.seconds" | sed -n "$(((rounds + 1) / 2))p"; }

for _ in $(seq "$rounds"); do
	rm -rf "out"
	timed harness
	tourbench export "outside.yaml" --out "out" --format jsonl |
		sed -n 's/.*"instance":"\([^"]*\)".*"seed":\([0-9]*\),"status":"ok".*/\1.txt \2/p' >"arguments"
	timed bare
done
awk -v runs="$(wc -l <"arguments")" -v ours="$(median harness)" -v bare="$(median bare)" \
	'BEGIN { printf "%d runs: tourbench %.2f s, xargs -P2 %.2f s, ratio %.2f\n", runs, ours, bare, ours / bare }'

#!/usr/bin/env bash
# The harness's own cost, in wall time and peak memory. Needs GNU time.
set -euo pipefail

# measure LABEL ARGUMENTS... runs tourbench, and leaves its wall time in $seconds.
measure() {
	command time -o measured -f '%e %M' tourbench "${@:2}" >output 2>log || { cat log; exit 1; }
	read -r seconds kilobytes <measured
	printf '%-58s %6.2f s %5d MB\n' "$1" "$seconds" $((kilobytes / 1024))
}
ratio() { awk -v a="$2" -v b="$3" -v label="$1" 'BEGIN { printf "%-58s %6.2f\n", label, a / b }'; }

# trivial INSTANCES RUNS ALGORITHMS writes a spec with the default reports.
trivial() {
	cat >trivial.yaml <<-END
		problem: pctsp
		runs: $2
		instances: [{generate: $1, with: {n: 10}}]
		algorithms: [{use: random, sweep: {iterations: [$(seq -s, "$3")]}}]
	END
}

trivial 25 100 4
measure "10,000 runs (25 instances, 4 algorithms)" run trivial.yaml --out small
small=$seconds
trivial 250 100 4
measure "100,000 runs (250 instances, 4 algorithms)" run trivial.yaml --out large
ratio "  times the 10,000" "$seconds" "$small"
measure "  again, with nothing to do" run trivial.yaml --out large
trivial 1 50000 2
measure "100,000 runs (1 instance, 2 algorithms)" run trivial.yaml --out deep
measure "  again, with nothing to do" run trivial.yaml --out deep
trivial 10000 5 2
measure "100,000 runs (10,000 instances, 2 algorithms)" run trivial.yaml --out wide
measure "  again, with nothing to do" run trivial.yaml --out wide

cat >work.yaml <<END
problem: pctsp
runs: 50
instances: [{generate: 4, with: {n: 101}}]
algorithms: [{use: fast}]
budget: {evaluations: 4e6}
END
for round in 1 2 3; do # a neighbour on the machine can slow any one of them
	measure "200 runs of fast, 1 worker" run work.yaml --out "one$round" --jobs 1
	one=$seconds
	measure "200 runs of fast, 2 workers" run work.yaml --out "two$round" --jobs 2
	ratio "  speed-up" "$one" "$seconds"
done

cat >many.yaml <<END
problem: pcctp
runs: 1
instances: [{generate: 1000, with: {n: 300}}]
algorithms: [{use: random, with: {iterations: 1}}]
END
measure "1,000 PCCTP instances of 300 vertices" run many.yaml --out many
rm -r many
sed -i 's/^instances.*/instances: [{dataset: pcctp}]/' many.yaml
measure "the 144 PCCTP files" run many.yaml --out public

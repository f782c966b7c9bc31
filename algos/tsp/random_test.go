package tsp

import (
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/problems/tsp"
)

func TestRandomKeepsFixedEdges(t *testing.T) {
	for _, kind := range []string{"asymmetric=false", "asymmetric=true"} {
		in := algotest.Generate(t, "tsp", 1, "n=9", kind).(*tsp.Instance)
		in.Fixed = [][]int{{0, 5, 2}, {7, 3}}
		for seed := range int64(20) {
			if o := algotest.Solve(t, random, in, seed, algos.Budget{Evaluations: 3}); !o.Feasible {
				t.Errorf("%s: %v is infeasible", kind, o.Solution)
			}
		}
	}
}

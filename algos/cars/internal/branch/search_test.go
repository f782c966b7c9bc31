package branch

import (
	"math/rand/v2"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/cars/internal/carstest"
	"github.com/tourbench/tourbench/algos/internal/algotest"
)

// The search gets no good solution to start from, so any wrong cut shows.
func TestSearchAndBoundAgreeWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 200 {
		in := carstest.Draw(rng, 1+rng.IntN(7), 1+rng.IntN(4), trial%2 == 0)
		want := carstest.Optimum(t, in)
		for _, known := range []int64{want + 1, 10*want + 10} {
			algotest.During(t, in, 1, func(run *algos.Run) {
				if bound := Bound(run, in, known); bound > want {
					t.Errorf("trial %d: the bound %d is above the optimum %d", trial, bound, want)
				}
				if got, proved := Search(run, in, known); got != want || !proved || run.Improves(want) || !run.Improves(want-1) {
					t.Errorf("trial %d: got %d, proved %v; want %d", trial, got, proved, want)
				}
			})
		}
	}
}

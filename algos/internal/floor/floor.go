// Package floor is the part of `random` that all problems share.
package floor

import (
	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/problems"
)

type parameters struct {
	Iterations int `param:"iterations" default:"1000" min:"1" help:"solutions to draw"`
}

// Method returns `random` for a problem. Start is called once a run, and
// returns the function that draws one solution, prices it and offers it.
func Method[I problems.Instance](problem string, revision int, start func(*algos.Run, I) (draw func())) algos.Algorithm {
	return algos.Method[I, parameters]{
		Name: "random", Problem: problem, Revision: revision,
		Summary: "a new random solution each evaluation: the floor for any method",
		Solve: func(run *algos.Run, in I, p parameters) {
			draw := start(run, in)
			for range run.Loop(p.Iterations) {
				run.Count(1)
				draw()
			}
		},
	}
}

// Vertices returns 0 … n−1.
func Vertices(n int) []int {
	order := make([]int, n)
	for v := range order {
		order[v] = v
	}
	return order
}

// Shuffle puts the vertices in a random order.
func Shuffle(run *algos.Run, order []int) {
	run.Rand.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
}

package tsp

import (
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/floor"
	"github.com/tourbench/tourbench/problems/tsp"
)

// random puts the vertices in a random order. A fixed path moves as one piece.
var random = floor.Method("tsp", 1, func(run *algos.Run, in *tsp.Instance) func() {
	pieces := piecesOf(in)
	order, tour := floor.Vertices(len(pieces)), make([]int, 0, in.Size())
	reversible := len(in.Fixed) > 0 && algos.NeedSymmetric(in.Cost) == nil
	return func() {
		floor.Shuffle(run, order)
		tour = tour[:0]
		for _, i := range order {
			if reversible && run.Rand.IntN(2) == 0 {
				slices.Reverse(pieces[i])
			}
			tour = append(tour, pieces[i]...)
		}
		run.Offer(floor.Length(in.Cost, tour), tour)
	}
})

// piecesOf returns a copy of each fixed path, and each other vertex by itself.
func piecesOf(in *tsp.Instance) (pieces [][]int) {
	fixed := make([]bool, in.Size())
	for _, path := range in.Fixed {
		pieces = append(pieces, slices.Clone(path))
		for _, v := range path {
			fixed[v] = true
		}
	}
	for v := range fixed {
		if !fixed[v] {
			pieces = append(pieces, []int{v})
		}
	}
	return pieces
}

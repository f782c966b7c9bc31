package pctsp

import (
	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/floor"
	"github.com/tourbench/tourbench/problems/pctsp"
)

// random visits the vertices in a random order until it has the minimum prize,
// and then a random number of the rest, so that it can draw any solution.
var random = floor.Method("pctsp", 1, func(run *algos.Run, in *pctsp.Instance) func() {
	order := floor.Vertices(in.Size())
	return func() {
		floor.Shuffle(run, order[1:])
		size := 1
		for prize := in.Prize[pctsp.Depot]; prize < in.MinPrize; size++ {
			prize += in.Prize[order[size]]
		}
		size += run.Rand.IntN(len(order) - size + 1)
		var cost int64
		for i, v := range order {
			if i < size {
				cost += in.Cost.At(v, order[(i+1)%size])
			} else {
				cost += in.Penalty[v]
			}
		}
		run.Offer(cost, order[:size])
	}
})

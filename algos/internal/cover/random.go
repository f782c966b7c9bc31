package cover

import (
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/floor"
	"github.com/tourbench/tourbench/problems/pcctp"
)

// Random returns the draw of `random`. It takes the mandatory vertices, then
// optional ones at random until they are feasible, and visits them in a random
// order.
func Random(run *algos.Run, in *pcctp.Instance) (draw func()) {
	m := NewModel(in)
	optional, tally := slices.Clone(m.Optional), NewTally(m)
	var tour []int
	return func() {
		tally.Clear()
		tour = append(tour[:0], m.Mandatory...)
		for _, v := range tour {
			tally.Add(v)
		}
		floor.Shuffle(run, optional)
		for i := 0; !tally.Feasible(); i++ {
			tour = append(tour, optional[i])
			tally.Add(optional[i])
		}
		floor.Shuffle(run, tour)
		run.Offer(floor.Length(in.Cost, tour), tour)
	}
}

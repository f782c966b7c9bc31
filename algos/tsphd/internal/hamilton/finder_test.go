package hamilton

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
	"github.com/tourbench/tourbench/algos/tsphd/internal/sample"
	"github.com/tourbench/tourbench/problems"
)

func TestFindsATourExactlyWhereThereIsOne(t *testing.T) {
	var impossible, rewired int
	for seed := range 1000 {
		in := sample.Instance(rand.New(rand.NewPCG(uint64(seed), 4)), 3+seed%8)
		exists := sample.HeldKarp(in) != sample.Infeasible
		algotest.During(t, in, int64(seed), func(run *algos.Run) {
			g := route.NewGraph(in)
			finders, tour := New(run, g), g.FromOrigin()
			f := finders[len(finders)-1]
			if found := f.Find(tour, 1<<30); found != exists || f.Impossible() == exists {
				t.Errorf("seed %d: found is %t and impossible is %t, but exists is %t", seed, found, f.Impossible(), exists)
			}
			if !exists {
				impossible++
				return
			}
			for size := range g.N {
				if _, err := in.Check(problems.Solution{Tour: tour}); err != nil || tour[0] != in.Origin {
					t.Errorf("seed %d: %v from %d: %v", seed, tour, in.Origin, err)
				}
				before := slices.Clone(tour)
				if changed := f.Rewire(tour, size); changed == slices.Equal(tour, before) {
					t.Errorf("seed %d: %v became %v, and changed is %t", seed, before, tour, changed)
				} else if changed {
					rewired++
				}
			}
		})
	}
	if impossible < 100 || rewired < 100 {
		t.Errorf("only %d graphs had no tour, and %d tours were rewired", impossible, rewired)
	}
}

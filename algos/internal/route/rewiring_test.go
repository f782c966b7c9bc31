package route_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/algos/internal/cover/covertest"
	"github.com/tourbench/tourbench/algos/internal/floor"
	"github.com/tourbench/tourbench/algos/internal/route"
)

func TestThreeOptIsPricedAndUndone(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		n := 3 + rng.IntN(10)
		cost, order, cuts := covertest.Costs(rng, n), rng.Perm(n), slices.Sorted(slices.Values(rng.Perm(n)[:3]))
		r := route.New(cost)
		r.Set(order)
		tours := map[string]bool{}
		for way := range route.ThreeOptWays {
			w := r.ThreeOpt(cuts[0], cuts[1], cuts[2], way)
			r.Apply(&w)
			if got := floor.Length(cost, r.Order()) - floor.Length(cost, order); got != w.Delta {
				t.Fatalf("way %d at %v of %v is priced at %d and costs %d", way, cuts, order, w.Delta, got)
			}
			tours[fmt.Sprint(r.Order())] = true
			if r.Undo(&w); !slices.Equal(r.Order(), order) {
				t.Fatalf("way %d at %v of %v is undone to %v", way, cuts, order, r.Order())
			}
		}
		if cuts[1]-cuts[0] > 1 && cuts[2]-cuts[1] > 1 && len(tours) != route.ThreeOptWays {
			t.Fatalf("the cuts %v of %v give only %v", cuts, order, tours)
		}
	}
}

func TestCheapestWithoutAgreesWithRemoving(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 1000 {
		n := 2 + rng.IntN(10)
		r, order := route.New(covertest.Costs(rng, n)), rng.Perm(n)
		r.Set(order[1:])
		out := order[1+rng.IntN(n-1)]
		for _, v := range []int{out, order[0]} {
			after, delta := r.CheapestWithout(v, out)
			rest := r.Clone()
			rest.Remove(out)
			if want := rest.CheapestDelta(v); delta != want || rest.InsertDelta(v, after) != want {
				t.Fatalf("%d into %v without %d: after %d for %d, want %d", v, r.Order(), out, after, delta, want)
			}
		}
	}
}

package route

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/pctsp"
)

func randomCosts(rng *rand.Rand, n int, most int64) problems.Matrix {
	cost := problems.NewMatrix(n)
	for v := range n {
		for u := range v {
			c := rng.Int64N(most + 1)
			cost.Set(u, v, c)
			cost.Set(v, u, c)
		}
	}
	return cost
}

// checked is the length of a route by the PCTSP's checker, on an instance of
// the visited vertices alone.
func checked(t *testing.T, r *Route) int64 {
	t.Helper()
	if r.Len() == 0 {
		return 0
	}
	n := r.Len()
	in := pctsp.Instance{Cost: problems.NewMatrix(n), Prize: make([]int64, n), Penalty: make([]int64, n)}
	tour := make([]int, n)
	for i, v := range r.Order() {
		if tour[i] = i; r.Pos(v) != i {
			t.Fatalf("%d is not at %d in %v", v, r.Pos(v), r.Order())
		}
		in.Cost.Set(i, (i+1)%n, r.cost.At(v, r.Order()[(i+1)%n]))
	}
	length, err := in.Check(problems.Solution{Tour: tour})
	if err != nil {
		t.Fatal(err)
	}
	return length
}

// randomMove makes one and returns what it was said to cost.
func randomMove(t *testing.T, rng *rand.Rand, r *Route) (delta int64) {
	v := rng.IntN(r.cost.Size())
	if r.Len() == 0 {
		after, delta := r.Cheapest(v)
		r.Insert(v, after)
		return delta
	}
	u := r.Order()[rng.IntN(r.Len())]
	switch kind := rng.IntN(5); {
	case !r.Has(v) && kind == 0:
		delta = r.ReplaceDelta(u, v)
		r.Replace(u, v)
	case !r.Has(v):
		delta = r.InsertDelta(v, u)
		r.Insert(v, u)
	case kind == 0:
		delta = r.SwapDelta(u, v)
		r.Swap(u, v)
	case kind == 1:
		delta = r.TwoOptDelta(u, v)
		r.TwoOpt(u, v)
	case kind == 2 && u != v:
		last := v
		for r.Next(last) != u && rng.IntN(3) > 0 {
			last = r.Next(last)
		}
		delta = r.ShiftDelta(v, last, u)
		if r.Shift(v, last, u); r.Next(u) != v {
			t.Fatalf("%d does not follow %d in %v", v, u, r.Order())
		}
	case kind == 3:
		other := r.Clone()
		other.Swap(u, v)
		delta = other.Length() - r.Length()
		r.Set(other.Order())
	default:
		delta = r.RemoveDelta(v)
		r.Remove(v)
	}
	return delta
}

// walk calls check after each of many random moves, on instances with ties,
// zeros and the largest costs.
func walk(t *testing.T, check func(rng *rand.Rand, r *Route, before, delta int64)) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{1, 2, 3, 4, 5, 9, 2 * listed} {
		for _, most := range []int64{0, 3, 1000, limits.Cost} {
			r := New(randomCosts(rng, n, most))
			spare := r.Clone()
			for step := range 400 {
				if step%7 == 0 {
					spare.CopyFrom(r)
					r, spare = spare, r
				}
				before := r.Length()
				check(rng, r, before, randomMove(t, rng, r))
			}
		}
	}
}

func TestDeltasAgreeWithTheChecker(t *testing.T) {
	walk(t, func(_ *rand.Rand, r *Route, before, delta int64) {
		if want := checked(t, r); r.Length() != want || before+delta != want {
			t.Fatalf("%v: length %d, by its delta %d, want %d", r.Order(), r.Length(), before+delta, want)
		}
		for v := range r.cost.Size() {
			if r.Has(v) != slices.Contains(r.Order(), v) {
				t.Fatalf("Has(%d) is %v in %v", v, r.Has(v), r.Order())
			}
		}
	})
}

func TestCachedInsertionsAreTheCheapest(t *testing.T) {
	walk(t, func(rng *rand.Rand, r *Route, _, _ int64) {
		for v := range r.cost.Size() {
			if r.Has(v) || rng.IntN(v+1) > 1 { // some are seldom asked for
				continue
			}
			after, delta := r.Cheapest(v)
			if got := r.InsertDelta(v, after); got != delta {
				t.Fatalf("%d after %d costs %d, not %d", v, after, got, delta)
			}
			for _, u := range r.Order() {
				if r.InsertDelta(v, u) < delta {
					t.Fatalf("%d is cheaper after %d than after %d", v, u, after)
				}
			}
		}
	})
}

func TestTwoOptSearchesMissNothing(t *testing.T) {
	walk(t, func(rng *rand.Rand, r *Route, _, _ int64) {
		var want int64
		for i, a := range r.Order() {
			for _, b := range r.Order()[:i] {
				want = min(want, r.TwoOptDelta(a, b))
			}
		}
		best, first := r.BestTwoOpt(), r.FirstTwoOpt(rng.IntN(100))
		if best.Delta != want || (first.Delta < 0) != (want < 0) {
			t.Fatalf("best %+v, first %+v, want a delta of %d", best, first, want)
		}
		for _, x := range []Exchange{best, first} {
			if x.Delta < 0 && r.TwoOptDelta(x.A, x.B) != x.Delta {
				t.Fatalf("%+v costs %d", x, r.TwoOptDelta(x.A, x.B))
			}
		}
		if want < 0 {
			r.TwoOpt(best.A, best.B) // near a local optimum, the pruning matters most
		}
	})
}

func TestMovesDoNotAllocate(t *testing.T) {
	r := New(randomCosts(rand.New(rand.NewPCG(1, 2)), 8, 100))
	other, order := r.Clone(), []int{0, 1, 2, 3, 4, 5, 6}
	if n := testing.AllocsPerRun(3, func() {
		r.Set(order)
		after, _ := r.Cheapest(7)
		r.Insert(7, after)
		r.Swap(1, 4)
		r.Shift(2, 2, 5)
		x := r.BestTwoOpt()
		r.TwoOpt(x.A, x.B)
		r.Remove(3)
		other.CopyFrom(r)
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

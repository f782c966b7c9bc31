package genius

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/algos/internal/cover/covertest"
	"github.com/tourbench/tourbench/algos/internal/floor"
	"github.com/tourbench/tourbench/algos/internal/route"
	"github.com/tourbench/tourbench/problems"
)

// naive writes out every tour that the paper's definitions allow.
type naive struct {
	cost problems.Matrix
	p    int
}

func reversed(path []int) []int {
	path = slices.Clone(path)
	slices.Reverse(path)
	return path
}

// rotations returns the tour from each vertex, in both directions.
func rotations(tour []int) (all [][]int) {
	for i := range tour {
		from := slices.Concat(tour[i:], tour[:i])
		all = append(all, from, reversed(from))
	}
	return all
}

// near lists the positions of the p-neighbourhood of v.
func (n naive) near(tour []int, v int) []int {
	positions := slices.DeleteFunc(floor.Vertices(len(tour)), func(i int) bool { return tour[i] == v })
	slices.SortFunc(positions, func(i, j int) int {
		return cmp.Or(cmp.Compare(n.cost.At(v, tour[i]), n.cost.At(v, tour[j])), cmp.Compare(tour[i], tour[j]))
	})
	return positions[:min(n.p, len(positions))]
}

func (n naive) insertion(tour []int, v int) int64 {
	best := int64(math.MaxInt64)
	try := func(paths ...[]int) { best = min(best, floor.Length(n.cost, append(slices.Concat(paths...), v))) }
	for _, t := range rotations(tour) {
		i := len(t) - 1 // so t[0] follows it
		if !slices.Contains(n.near(t, v), i) {
			continue
		}
		try(t)
		for _, j := range n.near(t, v) {
			for _, k := range n.near(t, t[0]) {
				if j < k && k < i {
					try(reversed(t[:j+1]), reversed(t[j+1:k+1]), t[k+1:])
				}
				if k <= j+1 {
					continue
				}
				for _, l := range n.near(t, t[j+1]) {
					if 0 < l && l <= j {
						try(reversed(t[l:j+1]), t[j+1:k], reversed(t[:l]), t[k:])
					}
				}
			}
		}
	}
	return best
}

// removal takes the path that is left when the vertex is gone.
func (n naive) removal(path []int) int64 {
	best := floor.Length(n.cost, path)
	try := func(paths ...[]int) { best = min(best, floor.Length(n.cost, slices.Concat(paths...))) }
	last := len(path) - 1
	for _, t := range [][]int{path, reversed(path)} {
		for _, k := range n.near(t, t[last]) {
			for _, j := range n.near(t, t[0]) {
				if k < j && j < last {
					try(reversed(t[:k+1]), reversed(t[k+1:j+1]), t[j+1:])
				}
				for _, l := range n.near(t, t[k+1]) {
					if j <= l && l < k {
						try(reversed(t[l+1:k+1]), reversed(t[:j]), t[j:l+1], t[k+1:])
					}
				}
			}
		}
	}
	return best
}

func TestFinderAgreesWithTheDefinitions(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 600 {
		size := 6 + rng.IntN(12)
		n, order := naive{covertest.Costs(rng, size), 1 + rng.IntN(6)}, rng.Perm(size)
		f, r := NewFinder(n.cost, floor.Vertices(size), n.p), route.New(n.cost)
		outsider, tour := order[0], order[1:]
		i := rng.IntN(len(tour))
		rest := slices.Concat(tour[i+1:], tour[:i])

		r.Set(tour)
		before, removal := r.Length(), f.Removal(r, tour[i])
		r.Apply(&removal)
		r.Remove(tour[i])
		if want := n.removal(rest); r.Length() != want || before+removal.Delta != want {
			t.Fatalf("removing %d from %v, p = %d: priced at %d, costs %d, want %d", tour[i], tour, n.p, before+removal.Delta, r.Length(), want)
		}

		for _, c := range []struct{ v, without int }{{outsider, route.None}, {outsider, tour[i]}, {tour[i], tour[i]}} {
			r.Set(tour)
			in, _ := f.Insertion(r, c.v, c.without, math.MaxInt64)
			if _, found := f.Insertion(r, c.v, c.without, in.Delta); found {
				t.Fatalf("%+v: a lower limit finds a better insertion", c)
			}
			if c.without != route.None {
				r.Remove(c.without)
			}
			before, want := r.Length(), n.insertion(r.Order(), c.v)
			r.Insert(c.v, in.After)
			if r.Apply(&in.Rewiring); r.Length() != want || before+in.Delta != want {
				t.Fatalf("%+v in %v, p = %d: priced at %d, costs %d, want %d", c, tour, n.p, before+in.Delta, r.Length(), want)
			}
		}
	}
}

func TestNeighbourhoodsReachPastUnvisitedVertices(t *testing.T) {
	const size = 400
	rng := rand.New(rand.NewPCG(2, 2))
	n, order := naive{covertest.Costs(rng, size), 5}, rng.Perm(size)
	r := route.New(n.cost)
	r.Set(order[1:7])
	in, _ := NewFinder(n.cost, floor.Vertices(size), n.p).Insertion(r, order[0], route.None, math.MaxInt64)
	if got, want := r.Length()+in.Delta, n.insertion(r.Order(), order[0]); got != want {
		t.Errorf("got %d, want %d", got, want)
	}
}

package route

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/algos/tsphd/internal/sample"
	"github.com/tourbench/tourbench/problems"
)

func eachTour(count int, test func(rng *rand.Rand, g *Graph, order []int)) {
	for seed := range count {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		in := sample.Instance(rng, 1+seed%10)
		test(rng, NewGraph(in), sample.Tour(rng, in))
	}
}

// confirm checks a cost, or the ghost arcs in it, with the problem's checker.
func confirm(t *testing.T, g *Graph, order []int, cost int64) {
	t.Helper()
	want, err := g.Check(problems.Solution{Tour: order})
	if broken, ok := errors.AsType[*problems.Infeasible](err); ok && broken.Violation == cost/Ghost {
		return
	}
	if err != nil || cost != want {
		t.Fatalf("%v costs %d; the checker says %d, %v", order, cost, want, err)
	}
}

func reversed(cities []int) []int {
	cities = slices.Clone(cities)
	slices.Reverse(cities)
	return cities
}

// eachMove gives every move on a tour, with the tour that it should lead to.
func eachMove(order []int, visit func(m Move, want []int)) {
	for i := 1; i < len(order); i++ {
		for j := i + 1; j <= len(order); j++ {
			visit(Reverse(i, j), slices.Concat(order[:i], reversed(order[i:j]), order[j:]))
			if j < len(order) {
				swapped := slices.Clone(order)
				swapped[i], swapped[j] = order[j], order[i]
				visit(Swap(i, j), swapped)
			}
			for k := j + 1; k <= len(order); k++ {
				b, c := order[i:j], order[j:k]
				for how, middle := range [][2][]int{
					{b, c}, {c, b}, {reversed(b), c}, {c, reversed(b)},
					{b, reversed(c)}, {reversed(c), b}, {reversed(b), reversed(c)}, {reversed(c), reversed(b)},
				} {
					visit(Reconnect(i, j, k, Reconnection(how)), slices.Concat(order[:i], middle[0], middle[1], order[k:]))
				}
			}
		}
	}
}

func TestEveryMoveAgreesWithTheChecker(t *testing.T) {
	eachTour(300, func(_ *rand.Rand, g *Graph, order []int) {
		tour, moved := NewTour(g), NewTour(g)
		tour.Set(order)
		confirm(t, g, order, tour.Cost())
		eachMove(order, func(m Move, want []int) {
			delta := tour.Delta(&m, math.MaxInt64)
			confirm(t, g, want, tour.Cost()+delta)
			moved.Set(order)
			moved.Apply(&m)
			if cost := g.Cost(want); !slices.Equal(moved.Order, want) || moved.Cost() != cost || tour.Cost()+delta != cost {
				t.Fatalf("%+v on %v gives %v at %d by delta %d; want %v at %d", m, order, moved.Order, moved.Cost(), delta, want, cost)
			}
		})
	})
}

// The sums must hold after many moves, and a limit must never hide a gain.
func TestLimitsRuleOutOnlyDearerMoves(t *testing.T) {
	eachTour(200, func(rng *rand.Rand, g *Graph, order []int) {
		tour := NewTour(g)
		tour.Set(order)
		for range 4 {
			var moves []Move
			eachMove(tour.Order, func(m Move, want []int) {
				moves = append(moves, m)
				delta := g.Cost(want) - tour.Cost()
				for _, limit := range []int64{0, delta - 1, delta, delta + 1} {
					if got := tour.Delta(&m, limit); got > delta || got < min(limit, delta) {
						t.Fatalf("%+v on %v with limit %d: got %d, the change is %d", m, tour.Order, limit, got, delta)
					}
				}
			})
			if len(moves) > 0 {
				tour.Apply(&moves[rng.IntN(len(moves))])
			}
			for p, city := range tour.Order {
				if tour.Position[city] != p {
					t.Fatalf("%v has the positions %v", tour.Order, tour.Position)
				}
			}
		}
	})
}

func TestCheapestInsertionIsTheFirstOfTheCheapest(t *testing.T) {
	eachTour(1000, func(_ *rand.Rand, g *Graph, order []int) {
		tour := order[:1:1]
		for _, city := range order[1:] {
			with := func(p int) []int { return slices.Insert(slices.Clone(tour), p, city) }
			want := 1
			for p := 2; p <= len(tour); p++ {
				if g.Cost(with(p)) < g.Cost(with(want)) {
					want = p
				}
			}
			if got := g.CheapestInsertion(tour, city); got != want {
				t.Fatalf("city %d goes into %v at %d, want %d", city, tour, got, want)
			}
			tour = with(want)
		}
		confirm(t, g, tour, g.Cost(tour))
	})
}

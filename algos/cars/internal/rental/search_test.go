package rental

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/cars/internal/carstest"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/problems/cars"
)

func confirm(t *testing.T, s *Search, after string) {
	t.Helper()
	s.write(s.solution)
	if want := carstest.Price(t, s.in, s.solution); s.cost != want {
		t.Fatalf("after %s, %v costs %d, not %d", after, s.solution, want, s.cost)
	}
	for at, city := range s.solution.Tour {
		if int(s.at[city]) != at {
			t.Fatalf("after %s, city %d is at %d, not %d", after, city, at, s.at[city])
		}
	}
}

func TestMovesAgreeWithTheChecker(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for seed := range int64(150) {
		in := carstest.Draw(rng, 2+rng.IntN(25), 1+rng.IntN(7), true)
		algotest.During(t, in, seed, func(run *algos.Run) {
			s := Start(run, in, 1+rng.IntN(8))
			for range 20 {
				s.leap()
				confirm(t, s, "a leap")
				for range 5 {
					s.kick(0.3)
					confirm(t, s, "a kick")
				}
				before := s.cost
				s.descend()
				if confirm(t, s, "a descent"); s.cost > before {
					t.Fatalf("a descent went from %d to %d", before, s.cost)
				}
			}
		})
	}
}

func TestSplitIsTheBestForTheOrderOfCars(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		in := carstest.Draw(rng, 1+rng.IntN(8), 1+rng.IntN(4), false)
		algotest.During(t, in, 1, func(run *algos.Run) {
			s, order := Start(run, in, 5), rng.Perm(in.Cars())
			s.splitter.split(s.plan, order)
			confirm(t, s, "a split")
			best := int64(math.MaxInt64)
			for _, s.solution.Cars = range carstest.Assignments(in) {
				if slices.IsSortedFunc(s.solution.Cars, func(a, b int) int { return slices.Index(order, a) - slices.Index(order, b) }) {
					best = min(best, carstest.Price(t, in, s.solution))
				}
			}
			if s.cost != best {
				t.Fatalf("the split costs %d, want %d", s.cost, best)
			}
		})
	}
}

func TestRoundsDoNotAllocate(t *testing.T) {
	in := algotest.Generate(t, "cars", 1, "n=30", "cars=6").(*cars.Instance)
	algotest.During(t, in, 1, func(run *algos.Run) {
		s := Start(run, in, 7)
		s.best = 0 // an improvement would lengthen the run's trace
		if allocations := testing.AllocsPerRun(1, func() { s.Improve(4) }); allocations > 0 {
			t.Errorf("%v allocations", allocations)
		}
	})
}

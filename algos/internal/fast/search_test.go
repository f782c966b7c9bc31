package fast

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/problems"
)

// eachSearch calls a test with prepared searches of random instances. Its
// check fails unless a tour is feasible and its totals are the checker's.
func eachSearch(t *testing.T, count int, test func(s *search, check func(*tour))) {
	t.Helper()
	for seed := range int64(count) {
		rng := rand.New(rand.NewPCG(uint64(seed), 3))
		in := randomInstance(rng, 2+rng.IntN(2<<rng.IntN(6)))
		check := func(got *tour) {
			t.Helper()
			var solution problems.Solution
			for _, v := range got.order {
				solution.Tour = append(solution.Tour, int(v))
			}
			if cost, err := in.Check(solution); err != nil || cost != got.cost {
				t.Fatalf("seed %d: %v costs %d; the checker says %d, %v", seed, got.order, got.cost, cost, err)
			}
			want := newTour(got.in)
			want.set(got.order)
			if !slices.Equal(got.pos, want.pos) || !slices.Equal(got.covered, want.covered) || got.prize != want.prize || !got.feasible() {
				t.Fatalf("seed %d: the tour is %+v, want %+v", seed, got, want)
			}
		}
		within(t, in, seed, func(run *algos.Run) {
			if s := newSearch(&meter{Run: run, left: math.MaxInt64}, convert(in), 0); s.prepare() {
				s.style = [...]style{geometric, scattered}[rng.IntN(2)]
				test(s, check)
			}
		})
	}
}

func TestEveryChainImproves(t *testing.T) {
	made := 0
	eachSearch(t, 300, func(s *search, check func(*tour)) {
		tour := s.tour
		for range 10 {
			s.kick()
			s.repair()
			check(tour)
			for range 2 * tour.size() {
				v, before := tour.order[s.run.Rand.Int32N(tour.size())], tour.cost
				u := tour.ends(v)[s.run.Rand.IntN(2)]
				improved := u != v && s.chain.improve(v, u)
				if check(tour); tour.cost > before || improved != (tour.cost < before) {
					t.Fatalf("improved is %v, but the cost went from %d to %d", improved, before, tour.cost)
				}
				if improved {
					made++
				}
			}
			s.settle(nil)
			check(tour)
		}
	})
	if made < 1000 {
		t.Errorf("only %d chains were made", made)
	}
}

func TestEveryMemberIsATourAtItsCost(t *testing.T) {
	bred := 0
	eachSearch(t, 2000, func(s *search, check func(*tour)) {
		const size = 6
		p := s.population
		p.costs = p.costs[:size]
		for member := range size {
			s.constructVaried()
			check(s.tour)
			s.kick() // a worse tour leaves more for breeding to do
			s.repair()
			p.put(member, s.tour)
			s.settle(nil)
		}
		for range 20 {
			member := s.run.Rand.IntN(size)
			if s.breed(member, s.run.Rand.IntN(size)) {
				bred++
				check(s.tour)
			}
			if p.get(member, s.mate); s.load(s.tour, s.mate, p.costs[member]) {
				check(s.tour)
			}
		}
	})
	if bred < 500 {
		t.Errorf("only %d children were kept", bred)
	}
}

func TestStyleFollowsTheCosts(t *testing.T) {
	for problem, want := range map[string]style{"tsp": geometric, "pcctp": geometric, "pctsp": scattered} {
		in := algotest.Generate(t, problem, 1, "n=100")
		within(t, in, 1, func(run *algos.Run) {
			s := newSearch(&meter{Run: run, left: math.MaxInt64}, convert(in), 0)
			if s.prepare(); s.style.depth != want.depth {
				t.Errorf("%s has the style %+v", problem, s.style)
			}
		})
	}
}

func TestTheSearchDoesNotAllocate(t *testing.T) {
	for _, problem := range []string{"tsp", "pctsp", "ctp", "pcctp"} {
		in := algotest.Generate(t, problem, 1, "n=40")
		method := algos.Method[problems.Instance, struct{}]{Solve: func(run *algos.Run, _ problems.Instance, _ struct{}) {
			run.Offer(0, []int{0}) // unbeatable, so that the run's trace does not grow
			var searches []*search // AllocsPerRun does not count its first call
			for range 2 {
				s := newSearch(&meter{Run: run, left: math.MaxInt64}, convert(in), 1500)
				s.prepare()
				searches = append(searches, s)
			}
			allocations := testing.AllocsPerRun(1, func() {
				searches[0].improve()
				searches = searches[1:]
			})
			if allocations > 0 {
				t.Errorf("%s: %v allocations", problem, allocations)
			}
		}}
		if o := algotest.Configure(t, method, algos.Budget{}).Execute(t.Context(), in, 1, algos.Budget{}); o.Err != nil {
			t.Fatal(o.Err)
		}
	}
}

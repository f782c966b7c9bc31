package tsphd

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
	"github.com/tourbench/tourbench/algos/tsphd/internal/sample"
	"github.com/tourbench/tourbench/problems/tsphd"
)

// eachSample draws instances of least to most cities.
func eachSample(count, least, most int, test func(seed int64, in *tsphd.Instance)) {
	for seed := range count {
		test(int64(seed), sample.Instance(rand.New(rand.NewPCG(uint64(seed), 2)), least+seed%(most-least+1)))
	}
}

func generate(t testing.TB, index int, options ...string) *tsphd.Instance {
	t.Helper()
	return algotest.Generate(t, "tsphd", index, options...).(*tsphd.Instance)
}

func TestEveryMethodReportsWhatTheCheckerFinds(t *testing.T) {
	eachSample(96, 1, 12, func(seed int64, in *tsphd.Instance) {
		for _, a := range Algorithms() {
			algotest.Solve(t, a, in, seed, algos.Budget{Evaluations: 1 + seed*seed})
		}
	})
}

// spell rearranges the positions i to k of a tour as in figure 14, where the
// pieces are BC, from i to j, and DE.
func spell(tour []int, i, j, k int, pieces ...string) []int {
	out := slices.Clone(tour[:i])
	for _, name := range pieces {
		piece := tour[i:j]
		if name[0] > 'C' {
			piece = tour[j:k]
		}
		if out = append(out, piece...); name[0] > name[1] {
			slices.Reverse(out[len(out)-len(piece):])
		}
	}
	return append(out, tour[k:]...)
}

// neighbourhoods lists the neighbours of a tour under each operator.
func neighbourhoods(tour []int) map[string][][]int {
	all := map[string][][]int{}
	for i := 1; i < len(tour); i++ {
		for j := i + 1; j < len(tour); j++ {
			swapped := slices.Clone(tour)
			swapped[i], swapped[j] = tour[j], tour[i]
			all["swap"] = append(all["swap"], swapped)
			all["2-opt"] = append(all["2-opt"], spell(tour, i, j+1, j+1, "CB"))
			for k := j + 1; k <= len(tour); k++ {
				if min(j-i, k-j) <= 3 {
					all["Or-opt"] = append(all["Or-opt"], spell(tour, i, j, k, "DE", "BC"))
				}
				for _, way := range [][]string{{"BC", "ED"}, {"CB", "DE"}, {"CB", "ED"}, {"DE", "BC"}, {"DE", "CB"}, {"ED", "CB"}} {
					all["3-opt"] = append(all["3-opt"], spell(tour, i, j, k, way...))
				}
			}
		}
	}
	return all
}

func TestEachOperatorMakesItsBestMove(t *testing.T) {
	eachSample(200, 2, 11, func(seed int64, in *tsphd.Instance) {
		algotest.During(t, in, seed, func(run *algos.Run) {
			g, start := route.NewGraph(in), sample.Tour(run.Rand, in)
			neighbours, s := neighbourhoods(start), scan{run: run, tour: route.NewTour(g)}
			for name, op := range map[string]operator{"swap": swap, "2-opt": twoOpt, "3-opt": threeOpt, "Or-opt": orOpt} {
				want := g.Cost(start)
				for _, neighbour := range neighbours[name] {
					want = min(want, g.Cost(neighbour))
				}
				tour, atOnce := slices.Clone(start), slices.Clone(start)
				if s.improve(tour, op, 1); g.Cost(tour) != want {
					t.Errorf("%s takes %v to %v at %d, want %d", name, start, tour, g.Cost(tour), want)
				}
				s.improve(tour, op, 1)
				if s.improve(atOnce, op, 2); !slices.Equal(tour, atOnce) {
					t.Errorf("two moves of %s take %v to %v, want %v", name, start, atOnce, tour)
				}
			}
		})
	})
}

func TestNearestNeighbourPicksAmongTheThreeNearest(t *testing.T) {
	var picked [3]int
	eachSample(200, 2, 12, func(seed int64, in *tsphd.Instance) {
		algotest.During(t, in, seed, func(run *algos.Run) {
			g := route.NewGraph(in)
			tour := nearestNeighbour(run, g, 3)
			for p := 1; p < len(tour); p++ {
				nearer := 0
				for _, other := range tour[p:] {
					if g.Empty(tour[p-1], other) < g.Empty(tour[p-1], tour[p]) {
						nearer++
					}
				}
				if nearer >= 3 || nearer > 0 && !g.Has(tour[p-1], tour[p]) {
					t.Errorf("%v passes over %d nearer cities at position %d", tour, nearer, p)
					return
				}
				picked[nearer]++
			}
		})
	})
	if slices.Min(picked[:]) < 50 {
		t.Errorf("the three nearest were picked %v times", picked)
	}
}

func TestCrossoverKeepsPositionsOfOneParentAndOrderOfTheOther(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	kept := 0
	for range 200 {
		first, second := code(rng.Perm(20)), code(rng.Perm(20))
		child, last := crossover(rng, first, second), -1
		for p, gene := range child {
			at := slices.Index(first, gene)
			switch {
			case slices.Index(child, gene) != p || gene != second[p] && at < last:
				t.Fatalf("%v and %v give %v", first, second, child)
			case gene == second[p]:
				kept++
			default:
				last = at
			}
		}
	}
	if kept < 1800 || kept > 2600 {
		t.Errorf("%d of 4000 genes are in the second parent's places, want about half", kept)
	}
}

func TestACodeRemovesThenInserts(t *testing.T) {
	eachSample(100, 5, 5, func(seed int64, in *tsphd.Instance) {
		algotest.During(t, in, seed, func(run *algos.Run) {
			g, tour := route.NewGraph(in), sample.Tour(run.Rand, in)
			o, a, b, c, d := tour[0], tour[1], tour[2], tour[3], tour[4]
			want := []int{o, b, d}
			for _, city := range []int{c, a} {
				want = slices.Insert(want, g.CheapestInsertion(want, city), city)
			}
			if (code{2*a + 1, 2 * o, 2 * c, 2*c + 1, 2*o + 1, 2 * a}).mutate(run, g, tour); !slices.Equal(tour, want) {
				t.Errorf("got %v, want %v", tour, want)
			}
		})
	})
}

func TestThePopulationGrowsThenLosesItsWorst(t *testing.T) {
	in := generate(t, 1, "n=12")
	evolve := func(iterations int) (costs []int64) {
		algotest.During(t, in, 1, func(run *algos.Run) {
			e := newEvolution(run, in, strategy{codes: true, moveSet: []operator{swap}})
			e.evolve(moveParameters{esParameters{Population: 5, Growth: 3, Iterations: iterations, Nearest: 3}, 10})
			for _, x := range e.population {
				costs = append(costs, x.cost)
			}
		})
		return slices.Sorted(slices.Values(costs))
	}
	var sizes []int
	for iterations := 1; iterations <= 6; iterations++ {
		sizes = append(sizes, len(evolve(iterations)))
	}
	if got := fmt.Sprint(sizes); got != "[6 7 8 8 8 8]" {
		t.Errorf("the sizes are %s", got)
	}
	if early, late := evolve(3), evolve(40); late[0] > early[0] || late[7] >= early[7] {
		t.Errorf("the costs went from %v to %v", early, late)
	}
}

package pctsp

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/pctsp"
)

// eachInstance runs test inside a run, on random instances with ties, zeros
// and the largest costs, and with minimum prizes from none to all.
func eachInstance(t *testing.T, test func(*algos.Run, *pctsp.Instance)) {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 2))
	method := algos.Method[*pctsp.Instance, struct{}]{Solve: func(run *algos.Run, in *pctsp.Instance, _ struct{}) { test(run, in) }}
	for _, n := range []int{1, 2, 3, 4, 7, 20} {
		for _, most := range []int64{0, 3, 1000, limits.Cost} {
			for _, share := range []float64{0, 0.75, 1} {
				in := &pctsp.Instance{Cost: problems.NewMatrix(n), Prize: make([]int64, n), Penalty: make([]int64, n)}
				for v := range n {
					in.Prize[v], in.Penalty[v] = rng.Int64N(most+1), rng.Int64N(most+1)
					for u := range v {
						in.Cost.Set(u, v, rng.Int64N(most+1))
						in.Cost.Set(v, u, in.Cost.At(u, v))
					}
				}
				in.Penalty[pctsp.Depot], in.MinPrize = 0, pctsp.Options{MinPrizeShare: share}.MinPrize(in.Prize)
				if o := algotest.Configure(t, method, algos.Budget{}).Execute(t.Context(), in, 1, algos.Budget{}); o.Err != nil {
					t.Fatal(o.Err)
				}
			}
		}
	}
}

// checked is the value of an order by the checker.
func checked(t *testing.T, in *pctsp.Instance, order []int) value {
	t.Helper()
	free := *in
	free.MinPrize = 0
	cost, err := free.Check(problems.Solution{Tour: order})
	if err != nil {
		t.Fatal(err)
	}
	_, err = in.Check(problems.Solution{Tour: order})
	if broken, ok := errors.AsType[*problems.Infeasible](err); ok {
		return value{missing: broken.Violation, cost: cost}
	}
	return value{cost: cost}
}

// bestSaving is that of the best insertion of v, by the checker.
func bestSaving(t *testing.T, in *pctsp.Instance, order []int, v int) int64 {
	t.Helper()
	least := int64(math.MaxInt64)
	for at := range order {
		least = min(least, checked(t, in, slices.Insert(slices.Clone(order), at+1, v)).cost)
	}
	return checked(t, in, order).cost - least
}

func TestConstructionsEndWhereThePaperSays(t *testing.T) {
	eachInstance(t, func(run *algos.Run, in *pctsp.Instance) {
		b := newBuilder(run, in)
		for _, alpha := range []float64{0, 0.2, 1} {
			cost := b.construct(alpha)
			if got := checked(t, in, b.tour()); got != (value{cost: cost}) {
				t.Fatalf("%v was priced at %d; the checker says %+v", b.tour(), cost, got)
			}
			for _, c := range b.waiting {
				if want := bestSaving(t, in, b.tour(), int(c.vertex)); c.saving != want || want > 0 {
					t.Fatalf("%d is left out of %v with a saving of %d; the checker says %d", c.vertex, b.tour(), c.saving, want)
				}
			}
		}
	})
}

func TestEveryMoveAgreesWithTheChecker(t *testing.T) {
	eachInstance(t, func(run *algos.Run, in *pctsp.Instance) {
		tr := newTour(run, in)
		tr.set([]int{pctsp.Depot})
		for range 30 {
			s := shakes[run.Rand.IntN(len(shakes))]
			if size := s.size(len(tr.customers()), len(tr.out)); size > 0 {
				s.apply(tr, run.Rand.IntN(size))
			}
			order, before := tr.route.Order(), tr.value()
			if want := checked(t, in, order); before != want {
				t.Fatalf("%v is valued at %+v, want %+v", order, before, want)
			}
			for _, v := range tr.out {
				if got, want := tr.addSaving(v), bestSaving(t, in, order, v); got != want {
					t.Fatalf("adding %d to %v saves %d, want %d", v, order, got, want)
				}
			}
			for i, v := range tr.customers() {
				without := slices.Delete(slices.Clone(order), i+1, i+2)
				if got, want := tr.dropSaving(v), before.cost-checked(t, in, without).cost; got != want {
					t.Fatalf("dropping %d from %v saves %d, want %d", v, order, got, want)
				}
			}
			if run.Rand.IntN(3) == 0 {
				tr.vnd()
				if after := checked(t, in, tr.route.Order()); after != tr.value() || after.missing > 0 || before.less(after) {
					t.Fatalf("the VND went from %+v to %+v, which it values at %+v", before, after, tr.value())
				}
			}
		}
	})
}

func TestSwapsNumberEveryPairOnce(t *testing.T) {
	eachInstance(t, func(run *algos.Run, in *pctsp.Instance) {
		order, tr, swap := run.Rand.Perm(in.Size()), newTour(run, in), shakes[2]
		seen := map[[2]int]bool{}
		for pair := range swap.size(in.Size()-1, 0) {
			tr.set(order)
			swap.apply(tr, pair)
			var moved []int
			for i, v := range tr.route.Order() {
				if v != order[i] {
					moved = append(moved, i)
				}
			}
			if len(moved) != 2 || moved[0] == 0 || seen[[2]int(moved)] {
				t.Fatalf("swap %d moved the positions %v", pair, moved)
			}
			seen[[2]int(moved)] = true
		}
	})
}

func TestTheVNSEndsOnlyWhenNoShakeCanHelp(t *testing.T) {
	eachInstance(t, func(run *algos.Run, in *pctsp.Instance) {
		s := newSearch(run, in)
		s.filter(graspParameters{Constructions: 1, Alpha: 1})
		s.vns()
		for k, move := range shakes {
			for neighbour := range move.size(len(s.best.customers()), len(s.best.out)) {
				s.trial.copyFrom(s.best)
				move.apply(s.trial, neighbour)
				if s.trial.vnd(); s.trial.value().less(s.best.value()) {
					t.Fatalf("m%d still improves %v", k+1, s.best.route.Order())
				}
			}
		}
	})
}

func TestTheSearchDoesNotAllocate(t *testing.T) {
	in := algotest.Generate(t, "pctsp", 1, "n=20").(*pctsp.Instance)
	allocations := func(settings ...string) float64 {
		c := algotest.Configure(t, graspVNS, algos.Budget{}, settings...)
		return testing.AllocsPerRun(1, func() { c.Execute(t.Context(), in, 1, algos.Budget{}) })
	}
	if few, many := allocations("constructions=1"), allocations("constructions=20", "iterations=20"); many > few+10 {
		t.Errorf("%v allocations in a short run, and %v in a long one", few, many) // the trace grows a little
	}
}

func TestARunThatEndsInTheFilterSaysSo(t *testing.T) {
	in, budget := algotest.Generate(t, "pctsp", 1, "n=30"), algos.Budget{Evaluations: 20_000}
	if o := algotest.Solve(t, graspVNS, in, 1, budget); !o.BeforeSearch {
		t.Error("4000 constructions were cut short without a word")
	}
	if o := algotest.Solve(t, graspVNS, in, 1, budget, "constructions=1"); o.BeforeSearch {
		t.Error("the VNS never began without the filter")
	}
}

func TestReachesThePublishedOptima(t *testing.T) {
	for name, optimum := range map[string]int64{"v10": 1765, "v20": 2302, "v30a": 3582, "v30b": 2515, "v30c": 3236} {
		in, err := pctsp.Problem.ReadFile(publicdata.Path(t, "pctsp-chaves2007", name+".txt"))
		if err != nil {
			t.Fatal(err)
		}
		if o := algotest.Solve(t, graspVNS, in, 1, algos.Budget{Evaluations: 200e6, Target: &optimum}); o.Cost != optimum {
			t.Errorf("%s: cost %d, want %d", name, o.Cost, optimum)
		}
	}
}

package exact

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/algos/internal/milp"
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/ctp"
	"github.com/tourbench/tourbench/problems/pcctp"
	"github.com/tourbench/tourbench/problems/pctsp"
	"github.com/tourbench/tourbench/problems/tsp"
)

var method = Method[problems.Instance]("any")

// awkward draws an instance of any of the problems. Its numbers are all 0, full
// of ties, ordinary, huge, or huge and nearly equal; its costs may be asymmetric;
// and its best tour may have one or two vertices.
func awkward(rng *rand.Rand, n int, hugePrize int64) problems.Instance {
	numbers := func(huge int64) func() int64 {
		span := [][2]int64{{0, 0}, {0, 3}, {0, 1000}, {0, 1000}, {0, huge}, {huge - 9, huge}}[rng.IntN(6)]
		return func() int64 { return span[0] + rng.Int64N(span[1]-span[0]+1) }
	}
	costOf, prizeOf, symmetric := numbers(limits.Cost), numbers(hugePrize), rng.IntN(3) > 0
	cost, prize, penalty := problems.NewMatrix(n), make([]int64, n), make([]int64, n)
	for u := range n {
		prize[u], penalty[u] = prizeOf(), costOf()
		for v := range u {
			cost.Set(u, v, costOf())
			if cost.Set(v, u, costOf()); symmetric {
				cost.Set(v, u, cost.At(u, v))
			}
		}
	}
	share := pctsp.Options{MinPrizeShare: float64(rng.IntN(5)) / 4}
	switch problem := rng.IntN(4); problem {
	case 0:
		in := &tsp.Instance{Cost: cost}
		for path := range slices.Chunk(rng.Perm(n), 2+rng.IntN(n)) {
			if len(path) > 1 && rng.IntN(4) == 0 {
				in.Fixed = append(in.Fixed, path)
			}
		}
		return in
	case 1:
		penalty[pctsp.Depot] = 0
		return &pctsp.Instance{Cost: cost, Prize: prize, Penalty: penalty, MinPrize: share.MinPrize(prize)}
	default:
		in := pcctp.Instance{Cost: cost, Role: make([]pcctp.Role, n), Prize: prize}
		mandatory := rng.IntN(2) * 3
		for v := 1; v < n; v++ {
			if draw := rng.IntN(10); draw < mandatory {
				in.Role[v] = pcctp.Mandatory
			} else if draw >= 7 {
				in.Role[v], prize[v] = pcctp.Covered, 0
			}
		}
		if in.Radius = in.LeastRadius(); problem == 2 {
			clear(prize)
			return &ctp.Instance{Instance: in}
		}
		in.MinPrize = share.MinPrize(prize)
		return &in
	}
}

// bruteForce has the checker price every tour that starts at its least vertex.
func bruteForce(in problems.Instance) int64 {
	best := int64(math.MaxInt64)
	var extend func(tour []int)
	extend = func(tour []int) {
		if cost, err := in.Check(problems.Solution{Tour: tour}); err == nil {
			best = min(best, cost)
		}
		for v := range in.Size() {
			if len(tour) == 0 || v > tour[0] && !slices.Contains(tour, v) {
				extend(append(tour, v))
			}
		}
	}
	extend(make([]int, 0, in.Size()))
	return best
}

func mustProve(t *testing.T, name any, in problems.Instance, optimum int64, settings ...string) {
	t.Helper()
	if o := algotest.Solve(t, method, in, 1, algos.Budget{}, settings...); o.Cost != optimum || *o.Bound != optimum {
		t.Fatalf("%v %v: cost %d and bound %d, want %d", name, settings, o.Cost, *o.Bound, optimum)
	}
}

func TestAgreesWithBruteForce(t *testing.T) {
	t.Setenv("PATH", "")
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range 800 {
		in := awkward(rng, 1+i%8, limits.Cost)
		optimum := bruteForce(in)
		mustProve(t, i, in, optimum)
		mustProve(t, i, in, optimum, "start=nearest")
	}
}

func TestEveryModelHasTheOptimumOfBruteForce(t *testing.T) {
	publicdata.Program(t, "cbc")
	rng := rand.New(rand.NewPCG(2, 2))
	for i := range 30 {
		in := awkward(rng, 1+i%6, milp.FactorLimit)
		optimum := bruteForce(in)
		o := algotest.Solve(t, method, in, 1, algos.Budget{}, "model=flow", "start=nearest")
		if *o.Bound > optimum || optimum < 1e8 && (o.Cost != optimum || *o.Bound != optimum) {
			t.Fatalf("%d: the flow model gives cost %d and bound %d, want %d", i, o.Cost, *o.Bound, optimum)
		}
		m, err := Formulations("any")[0].Build(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		algotest.During(t, in, 1, func(run *algos.Run) {
			if r, err := milp.Solve(run, m, nil); err != nil || r.Bound > optimum || optimum < 1e8 && r.Bound != optimum {
				t.Errorf("%d: the cuts model gives %d, %v; want %d", i, r.Bound, err, optimum)
			}
		})
	}
}

func TestCBCAgreesWithOurBranching(t *testing.T) {
	publicdata.Program(t, "cbc")
	rng := rand.New(rand.NewPCG(3, 3))
	for i := range 60 {
		in := awkward(rng, 9+i%4, milp.FactorLimit)
		mustProve(t, i, in, algotest.Solve(t, method, in, 1, algos.Budget{}).Cost, "solver=cbc", "start=nearest")
	}
}

func TestABoundHoldsWhereverTheRunStops(t *testing.T) {
	for _, problem := range []string{"pctsp", "ctp", "pcctp", "tsp"} {
		in := algotest.Generate(t, problem, 2, "n=50")
		full := algotest.Solve(t, method, in, 1, algos.Budget{}, "start=nearest")
		for limit := int64(1); limit < full.Evaluations; limit += 1 + limit/3 {
			o := algotest.Solve(t, method, in, 1, algos.Budget{Evaluations: limit}, "start=nearest")
			if *o.Bound > full.Cost || o.Cost < full.Cost || *o.Bound < o.Cost && o.StoppedBy != algos.ByEvaluations {
				t.Fatalf("%s, %s at %d evaluations: cost %d and bound %d; the optimum is %d", problem, o.StoppedBy, limit, o.Cost, *o.Bound, full.Cost)
			}
		}
	}
}

func TestProvesPublishedOptima(t *testing.T) {
	for _, c := range []struct {
		problem   problems.Problem
		set, file string
		optimum   int64
	}{
		{pctsp.Problem, "pctsp-chaves2007", "v30c.txt", 3236},
		{pctsp.Problem, "pctsp-chaves2007", "v50a.txt", 4328},
		{tsp.Problem, "tsplib", "gr48.tsp", 5046},
		{tsp.Problem, "tsplib", "att48.tsp", 10628},
		{tsp.Problem, "tsplib", "br17.atsp", 39},
		{tsp.Problem, "tsplib", "ftv47.atsp", 1776},
	} {
		in, err := c.problem.ReadFile(publicdata.Path(t, c.set, c.file))
		if err != nil {
			t.Fatal(err)
		}
		mustProve(t, c.file, in, c.optimum, "start=nearest")
	}
}

func TestSaysWhatItNeeds(t *testing.T) {
	t.Setenv("PATH", "")
	for _, c := range []struct{ size, settings, want string }{
		{"n=61", "", "apt install coinor-cbc"},
		{"n=5", "solver=cbc", "apt install coinor-cbc"},
		{"n=5", "model=flow", "apt install coinor-cbc"},
		{"n=5", "model=flow solver=builtin", "only for CBC"},
		{"n=601", "model=flow", "at most 600"},
	} {
		err := algotest.Configure(t, method, algos.Budget{}, strings.Fields(c.settings)...).Accepts(algotest.Generate(t, "tsp", 1, c.size))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %s: got %v, want %q", c.size, c.settings, err, c.want)
		}
	}
	if err := (parameters{}).accepts(&instance{vertices: make([]vertex, sizeLimit+1)}); err == nil || !strings.Contains(err.Error(), "use fast") {
		t.Errorf("above the limit: %v", err)
	}
	rich := &instance{vertices: slices.Repeat([]vertex{{prize: milp.FactorLimit + 1}}, 100), minPrize: 1}
	if (parameters{Solver: "auto"}).accepts(rich) != nil || !strings.Contains(parameters{Solver: "cbc"}.accepts(rich).Error(), "unsafe") {
		t.Error("huge prizes are for our own branching alone")
	}
}

func TestAFalseProofFromCBCFailsTheRun(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	if err := os.WriteFile(filepath.Join(dir, "cbc"), []byte("#!/bin/sh\necho Optimal - objective value 999999 > solution.txt\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	o := algotest.Configure(t, method, algos.Budget{}, "model=flow").Execute(t.Context(), algotest.Generate(t, "pctsp", 1, "n=12"), 1, algos.Budget{})
	if o.Err == nil || *o.Bound >= o.Cost {
		t.Errorf("cost %d, bound %d, error %v", o.Cost, *o.Bound, o.Err)
	}
}

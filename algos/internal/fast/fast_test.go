package fast

import (
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/ctp"
	"github.com/tourbench/tourbench/problems/pcctp"
	"github.com/tourbench/tourbench/problems/pctsp"
	"github.com/tourbench/tourbench/problems/tsp"
)

// within calls a function in a run without limits.
func within(t *testing.T, in problems.Instance, seed int64, f func(*algos.Run)) algos.Outcome {
	t.Helper()
	method := algos.Method[problems.Instance, struct{}]{
		Name: "test", Solve: func(run *algos.Run, _ problems.Instance, _ struct{}) { f(run) },
	}
	return algotest.Solve(t, method, in, seed, algos.Budget{})
}

func TestAgreesWithBruteForce(t *testing.T) {
	for seed := range int64(1500) {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		in := randomInstance(rng, 1+rng.IntN(7))
		optimum := bruteForce(in)
		o := algotest.Solve(t, anyProblem, in, seed, algos.Budget{Target: &optimum})
		if !o.Feasible || o.Cost != optimum {
			t.Errorf("seed %d: cost %d, want %d, on %+v", seed, o.Cost, optimum, in)
		}
	}
}

func TestAnyBudgetGivesAFeasibleTour(t *testing.T) {
	for seed := range int64(400) {
		rng := rand.New(rand.NewPCG(uint64(seed), 2))
		in := randomInstance(rng, 1+rng.IntN(80))
		budget := algos.Budget{Evaluations: 1 + rng.Int64N(1<<rng.IntN(19))}
		if o := algotest.Solve(t, anyProblem, in, seed, budget); !o.Feasible {
			t.Errorf("seed %d: no feasible tour in %d evaluations", seed, budget.Evaluations)
		}
	}
}

func TestFindsPublishedOptima(t *testing.T) {
	for _, c := range []struct {
		problem   problems.Problem
		set, file string
		options   string
		optimum   int64
	}{
		{pctsp.Problem, "pctsp-chaves2007", "v100a.txt", "", 6762},
		{pctsp.Problem, "pctsp-chaves2007", "v500b.txt", "", 26389},
		{pctsp.Problem, "pctsp-chaves2008", "problem_100_100_100_10000.pctsp", "min_prize_share=0.2", 5635},
		{ctp.Problem, "tsplib", "kroD100.tsp", "", 14003},
		{pcctp.Problem, "pcctp", "g_gil262_VT88_T87_W87_50", "", 1678},
		{tsp.Problem, "tsplib", "brg180.tsp", "", 1950},
		{tsp.Problem, "tsplib", "lin318.tsp", "", 42029},
	} {
		t.Run(c.file, func(t *testing.T) {
			in, err := c.problem.ReadFile(publicdata.Path(t, c.set, c.file), strings.Fields(c.options)...)
			if err != nil {
				t.Fatal(err)
			}
			o := algotest.Solve(t, anyProblem, in, 1, algos.Budget{Evaluations: 100_000_000, Target: &c.optimum})
			if o.Cost != c.optimum {
				t.Errorf("cost %d, want %d", o.Cost, c.optimum)
			}
		})
	}
}

func TestRefusesAsymmetricCosts(t *testing.T) {
	in := algotest.Generate(t, "tsp", 1, "n=5", "asymmetric=true")
	err := algotest.Configure(t, anyProblem, algos.Budget{}).Accepts(in)
	if err == nil || !strings.Contains(err.Error(), "symmetric") {
		t.Errorf("got %v", err)
	}
}

func TestStartKeepsToItsEvaluations(t *testing.T) {
	in := algotest.Generate(t, "pctsp", 1, "n=60")
	for _, limit := range []int64{0, 100_000, 1_000_000} {
		var tour []int
		var cost int64
		o := within(t, in, 1, func(run *algos.Run) { tour, cost = Start(run, in, limit) })
		if checked, err := in.Check(problems.Solution{Tour: tour}); err != nil || checked != cost || cost != o.Cost {
			t.Errorf("cost %d; the run has %d, and the checker says %d, %v", cost, o.Cost, checked, err)
		}
		if tour[0] != pctsp.Depot || o.Evaluations < limit || o.Evaluations > limit+10_000 {
			t.Errorf("limit %d: %d evaluations, first vertex %d", limit, o.Evaluations, tour[0])
		}
	}
}

func TestMemoryGrowsWithTheVerticesAlone(t *testing.T) {
	for _, problem := range []string{"tsp", "pctsp", "pcctp"} {
		allocated := func(size string) uint64 {
			in := algotest.Generate(t, problem, 1, size)
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			algotest.Solve(t, anyProblem, in, 1, algos.Budget{}, "iterations=10")
			runtime.ReadMemStats(&after)
			return after.TotalAlloc - before.TotalAlloc
		}
		if small, large := allocated("n=100"), allocated("n=800"); large > 9*small {
			t.Errorf("%s: %d bytes for 100 vertices, but %d for 800", problem, small, large)
		}
	}
}

package tsphd

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/algos/internal/milp"
	"github.com/tourbench/tourbench/algos/tsphd/internal/flow"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
	"github.com/tourbench/tourbench/algos/tsphd/internal/sample"
	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/problems/tsphd"
)

// wantProof checks that a run proved the optimum, or that there is no tour.
func wantProof(t *testing.T, seed int64, o algos.Outcome, optimum int64) {
	t.Helper()
	if *o.Bound != optimum || o.Feasible != (optimum != sample.Infeasible) || o.Feasible && o.Cost != optimum {
		t.Errorf("seed %d: cost %d and bound %d, but the optimum is %d", seed, o.Cost, *o.Bound, optimum)
	}
}

func TestExactAndFastAgreeWithBruteForce(t *testing.T) {
	infeasible := 0
	eachSample(320, 1, 8, func(seed int64, in *tsphd.Instance) {
		optimum := sample.BruteForce(in)
		wantProof(t, seed, algotest.Solve(t, exact, in, seed, algos.Budget{}), optimum)
		if dynamic := sample.HeldKarp(in); dynamic != optimum {
			t.Errorf("seed %d: Held and Karp give %d, want %d", seed, dynamic, optimum)
		}
		if optimum == sample.Infeasible {
			infeasible++
		} else if o := algotest.Solve(t, fast, in, seed, algos.Budget{}); o.Cost != optimum {
			t.Errorf("seed %d: fast gives %d, want %d", seed, o.Cost, optimum)
		}
	})
	if infeasible < 30 || infeasible > 200 {
		t.Errorf("%d instances of 320 had no tour", infeasible)
	}
}

// cramped is exact with so little memory that it has to branch.
var cramped = algos.Method[*tsphd.Instance, struct{}]{Solve: func(run *algos.Run, in *tsphd.Instance, _ struct{}) {
	prove(run, solvePaths(run, route.NewGraph(in), size{steps: exactSize.steps}))
}}

func TestExactGivesAValidBoundAtAnyLimit(t *testing.T) {
	open := 0
	check := func(seed int64, in *tsphd.Instance) {
		optimum := sample.HeldKarp(in)
		for _, a := range []algos.Algorithm{exact, cramped} {
			whole := algotest.Solve(t, a, in, seed, algos.Budget{})
			wantProof(t, seed, whole, optimum)
			for limit := whole.Evaluations - 1; limit > 0; limit /= 6 {
				if bound := *algotest.Solve(t, a, in, seed, algos.Budget{Evaluations: limit}).Bound; bound > optimum {
					t.Errorf("seed %d, limit %d: the bound %d is above the optimum %d", seed, limit, bound, optimum)
				} else if bound < optimum {
					open++
				}
			}
		}
	}
	eachSample(12, 10, 13, check)
	for index, variable := range []string{"0", "5", "25"} {
		check(int64(index), generate(t, 1, "n=15", "origin=4", "variable="+variable))
	}
	if open < 50 {
		t.Errorf("only %d runs were cut short", open)
	}
}

func TestExactProvesSparseInstances(t *testing.T) {
	for _, options := range []string{"n=45 origin=20 variable=1 density=5", "n=45 density=10", "n=65 origin=5 variable=1 density=4"} {
		o := algotest.Solve(t, exact, generate(t, 1, strings.Fields(options)...), 1, algos.Budget{Evaluations: 50_000_000})
		if !o.Feasible || *o.Bound != o.Cost {
			t.Errorf("%s: cost %d, bound %d", options, o.Cost, *o.Bound)
		}
	}
}

func TestFastFindsAFeasibleTourInLargeSparseGraphs(t *testing.T) {
	for index, options := range []string{"n=65 density=4", "n=100 density=4", "n=150 density=2"} {
		in := generate(t, index, strings.Fields(options)...)
		if o := algotest.Solve(t, fast, in, 1, algos.Budget{Target: new(int64(route.Ghost))}); !o.Feasible {
			t.Errorf("%s: %d arcs are missing", options, o.Violation)
		}
	}
}

func TestTheSearchLoopDoesNotAllocate(t *testing.T) {
	for _, density := range []int{10, 70} {
		in := generate(t, 1, "n=50", fmt.Sprint("density=", density))
		algotest.During(t, in, 1, func(run *algos.Run) {
			run.Offer(0, make([]int, 50)) // so that the run's own trace does not grow
			s := newSolver(run, route.NewGraph(in), size{steps: fastSize.steps, links: 50 << 8})
			s.beam.Search(s.widest, 0)
			if allocations := testing.AllocsPerRun(1, func() {
				s.tuned, s.width, s.bound = false, 1, 0
				s.findTour()
				s.round()
				s.round()
			}); allocations > 0 || s.width == 1 {
				t.Errorf("density %d: %v allocations, with beams up to width %d", density, allocations, s.width)
			}
		})
	}
}

func TestTheFlowModelAgreesWithTheDynamicProgram(t *testing.T) {
	publicdata.Program(t, "cbc")
	eachSample(18, 1, 6, func(seed int64, in *tsphd.Instance) {
		optimum := sample.HeldKarp(in)
		g := route.NewGraph(in)
		model := flow.New(g)
		algotest.During(t, in, seed, func(run *algos.Run) {
			// A bound above 10⁹ falls short by the allowance for CBC's rounding.
			r, err := milp.Solve(run, &model.Model, nil)
			if err != nil || r.Bound > optimum || r.Bound < optimum-optimum/500_000_000 {
				t.Errorf("seed %d: bound %d, %v; the optimum is %d", seed, r.Bound, err, optimum)
			} else if !r.Infeasible && g.Cost(model.Tour(r.Values)) != optimum {
				t.Errorf("seed %d: %v does not cost %d", seed, model.Tour(r.Values), optimum)
			}
		})
	})
	in := generate(t, 1, "n=7", "origin=3", "variable=25")
	o := algotest.Solve(t, exact, in, 1, algos.Budget{}, "model=flow")
	if wantProof(t, 1, o, sample.HeldKarp(in)); !o.Delegated {
		t.Error("CBC was not called")
	}
}

func TestExactSaysWhatItCannotDo(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for _, c := range []struct{ n, model, want string }{
		{"n=10", "model=flow", "coinor-cbc"},
		{"n=120", "model=flow", "at most 1000000 arcs times cities"},
	} {
		err := algotest.Configure(t, exact, algos.Budget{}, c.model).Accepts(generate(t, 1, c.n))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s, %s: got %v", c.n, c.model, err)
		}
	}
}

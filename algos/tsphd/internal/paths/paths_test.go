package paths

import (
	"math/rand/v2"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
	"github.com/tourbench/tourbench/algos/tsphd/internal/sample"
	"github.com/tourbench/tourbench/problems/tsphd"
)

// eachInstance gives the optimum as route.Ghost where there is no tour.
func eachInstance(test func(seed int64, in *tsphd.Instance, optimum int64)) {
	for seed := range 400 {
		in := sample.Instance(rand.New(rand.NewPCG(uint64(seed), 3)), 4+seed%8)
		test(int64(seed), in, min(sample.HeldKarp(in), route.Ghost))
	}
}

// tune returns nil for an instance that the bound alone shows to have no tour.
func tune(run *algos.Run, in *tsphd.Instance) (r *Relaxation, bound int64) {
	g := route.NewGraph(in)
	r = NewRelaxation(run, g, g.Weights(), g.Has)
	if bound = r.Tune(route.Ghost); bound >= route.Ghost || run.Done() {
		r = nil
	}
	return r, min(max(bound, Floor(g)), route.Ghost)
}

func TestEveryBeamBoundsTheOptimumAndTheWidestFindsIt(t *testing.T) {
	const widest = 1 << 11
	eachInstance(func(seed int64, in *tsphd.Instance, optimum int64) {
		algotest.During(t, in, seed, func(run *algos.Run) {
			r, bound := tune(run, in)
			if bound > optimum {
				t.Errorf("seed %d: the relaxation gives %d, above the optimum %d", seed, bound, optimum)
			}
			if r == nil {
				return
			}
			beam := NewBeam(r, widest)
			for _, width := range []int{1, 2, 16, widest} {
				tour, bound := beam.Search(width, route.Ghost)
				cost := int64(route.Ghost)
				if tour != nil {
					cost = r.g.Cost(tour)
				}
				if bound > optimum || width == widest && (bound != optimum || cost != optimum) {
					t.Errorf("seed %d, width %d: cost %d and bound %d, but the optimum is %d", seed, width, cost, bound, optimum)
				}
			}
		})
	})
}

func TestBranchBoundsTheOptimumWheneverItIsStopped(t *testing.T) {
	stopped := 0
	eachInstance(func(seed int64, in *tsphd.Instance, optimum int64) {
		var bound int64
		method := algos.Method[*tsphd.Instance, struct{}]{Solve: func(run *algos.Run, in *tsphd.Instance, _ struct{}) {
			var r *Relaxation
			if r, bound = tune(run, in); r != nil {
				bound = Branch(r, route.Ghost, 1<<(seed%8))
			}
		}}
		configured := algotest.Configure(t, method, algos.Budget{})
		whole := configured.Execute(t.Context(), in, seed, algos.Budget{})
		if whole.Err != nil || bound != optimum || whole.Feasible != (optimum < route.Ghost) {
			t.Fatalf("seed %d: bound %d, but the optimum is %d; %v", seed, bound, optimum, whole.Err)
		}
		if cost, err := in.Check(whole.Solution); whole.Feasible && (cost != optimum || whole.Cost != optimum) {
			t.Fatalf("seed %d: reported %d; the checker says %d, %v; the optimum is %d", seed, whole.Cost, cost, err, optimum)
		}
		for early := int64(1); early < min(whole.Evaluations, 1000); early *= 3 {
			if configured.Execute(t.Context(), in, seed, algos.Budget{Evaluations: whole.Evaluations - early}); bound > optimum {
				t.Fatalf("seed %d, stopped %d early: bound %d, but the optimum is %d", seed, early, bound, optimum)
			} else if bound < optimum {
				stopped++
			}
		}
	})
	if stopped < 100 {
		t.Errorf("only %d searches were cut short", stopped)
	}
}

// Package fast is the engine of `fast` for pctsp, ctp, pcctp and symmetric tsp.
// docs/solvers/fast.md describes the method.
package fast

import (
	"math"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/problems"
)

// revision is that of `fast` for all four problems. `exact` starts from its
// tour, so the two revisions rise together.
const revision = 4

type parameters struct {
	Iterations int `param:"iterations" default:"20000" min:"1" help:"tours to change and settle again"`
}

// Method returns `fast` for a problem with instances of type I.
func Method[I problems.Instance](problem string) algos.Algorithm {
	return algos.Method[I, parameters]{
		Name: "fast", Problem: problem, Revision: revision,
		Summary: "Lin-Kernighan chains and edge assembly that also trade vertices: the strongest heuristic here",
		Accepts: func(in I, _ parameters) error { return algos.NeedSymmetric(convert(in).cost) },
		Solve: func(run *algos.Run, in I, p parameters) {
			solve(&meter{Run: run, left: math.MaxInt64}, convert(in), p.Iterations)
		},
	}
}

// Start searches for about the given number of evaluations, or until the run
// is done, and returns the best tour, which is always feasible. It has offered
// that tour to the run. The instance is of pctsp, ctp, pcctp or tsp, and its
// costs are symmetric.
func Start(run *algos.Run, in problems.Instance, evaluations int64) (tour []int, cost int64) {
	return solve(&meter{Run: run, left: evaluations}, convert(in), 0)
}

// meter is a run with a limit of its own on evaluations.
type meter struct {
	*algos.Run
	left    int64
	offered bool
}

func (m *meter) Count(n int) {
	m.left -= int64(n)
	m.Run.Count(n)
}

func (m *meter) Done() bool { return m.offered && (m.Run.Done() || m.left <= 0) }

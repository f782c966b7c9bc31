package runner

import (
	"context"
	"fmt"
	"strings"
	"sync"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/results"
)

// Verdict is what a replay did with a stored run.
type Verdict int

// The verdicts.
const (
	Repeated  Verdict = iota // it was run again, with the same result
	Checked                  // it cannot be run again, but its solution has its cost
	Unchecked                // it cannot be run again, and has no solution to check
	Differs
)

// Replayed is the verdict on one run.
type Replayed struct {
	Run         *results.Run
	Verdict     Verdict
	Differences []string
}

// Replay repeats the runs that Stored has chosen. It calls report for each, one
// call at a time.
func (w *Work) Replay(ctx context.Context, store *results.Store, jobs int, report func(Replayed)) error {
	var mu sync.Mutex
	return w.plan.parallel(ctx, jobs, w.tasks, func(ctx context.Context, t task, data problems.Instance) error {
		stored, err := t.fetch(store, t.replicate-1)
		if err != nil {
			return err
		}
		replayed := recheck(stored, data)
		if m, ok := w.plan.solvers[t.variant].(*method); ok && stored.Origin == results.Method {
			if replayed, err = t.repeat(ctx, m, stored, data); err != nil {
				return err
			}
		}
		mu.Lock()
		defer mu.Unlock()
		report(replayed)
		return nil
	})
}

// Stored chooses the stored runs whose ids start with one of the prefixes, or
// all of them if there is none.
func (p *Plan) Stored(store *results.Store, prefixes []string) (*Work, error) {
	index, err := store.Index()
	if err != nil {
		return nil, err
	}
	var tasks []task
	listed, matched := map[string]bool{}, map[string]bool{}
	for c := range p.allCells {
		for i, id := range c.ids {
			if _, stored := index[id]; !stored && c.imported == nil || listed[id] {
				continue
			}
			for _, prefix := range prefixes {
				if prefix != "" && strings.HasPrefix(id, strings.ToLower(prefix)) {
					matched[prefix], listed[id] = true, true
				}
			}
			if listed[id] = listed[id] || len(prefixes) == 0; listed[id] {
				tasks = append(tasks, task{cell: c, replicate: i + 1})
			}
		}
	}
	for _, prefix := range prefixes {
		if !matched[prefix] {
			return nil, fmt.Errorf("the spec has no stored run with the id %s in %s; tourbench export lists the ids", text.Quote(prefix), p.Dir)
		}
	}
	return &Work{plan: p, tasks: tasks}, nil
}

// repeat runs a method again to the count of evaluations at which it stopped.
func (t task) repeat(ctx context.Context, m *method, stored *results.Run, data problems.Instance) (Replayed, error) {
	limits := algos.Budget{Target: t.budget.forMethod().Target, Evaluations: 1}
	if stored.Evaluations != nil {
		limits.Evaluations = *stored.Evaluations
	}
	if by := stored.StoppedBy; by != algos.ByTime && by != algos.ByStall && by != algos.ByEvaluations {
		limits.Evaluations++ // it must stop by itself again, and is cut off if it does not
	}
	outcome := m.in(t.cell).Execute(ctx, data, t.seeds.of(t.replicate), limits)
	if outcome.StoppedBy == algos.ByInterrupt {
		return Replayed{}, context.Canceled
	}
	again := new(results.Run)
	claimOf(outcome).judge(again, data)
	if differences := stored.Differences(&again.Result); len(differences) > 0 {
		return Replayed{stored, Differs, differences}, nil
	}
	return Replayed{Run: stored, Verdict: Repeated}, nil
}

func recheck(stored *results.Run, data problems.Instance) Replayed {
	if data == nil || stored.Status != results.OK || stored.Origin == results.Imported && stored.Tour == nil {
		return Replayed{Run: stored, Verdict: Unchecked}
	}
	if err := checkCost(data, solutionOf(stored), *stored.Cost); err != nil {
		return Replayed{stored, Differs, []string{err.Error()}}
	}
	return Replayed{Run: stored, Verdict: Checked}
}

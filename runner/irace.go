package runner

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner/internal/irace"
	"github.com/tourbench/tourbench/spec"
)

// Tuning is one algorithm of a spec in the hands of irace. Its runs are checked
// like any other, but not stored.
type Tuning struct {
	Label string
	Dir   string // that holds irace's files
	// ByTime judges a run by its CPU time to the budget's target, not by its cost.
	ByTime bool

	spec      *spec.Spec
	algorithm spec.Algorithm
	space     irace.Space
}

// NewTuning chooses the algorithm with a label. That may be "" if only one has
// ranges. Out is the spec's output folder.
func NewTuning(s *spec.Spec, out, label string) (*Tuning, error) {
	var labels []string
	var tunable []spec.Algorithm
	for _, a := range s.Algorithms {
		twin := slices.ContainsFunc(tunable, func(b spec.Algorithm) bool { return a.Entry == b.Entry && slices.Equal(untuned(a), untuned(b)) })
		if a.Tune != nil && (!twin || a.Label == label) {
			labels, tunable = append(labels, a.Label), append(tunable, a)
		}
	}
	chosen, folder := slices.Index(labels, label), "irace"
	switch {
	case len(tunable) == 0:
		return nil, text.Pos{File: s.File}.Errorf("no algorithm has ranges to tune; add them to its entry, as in tune: {alpha: {min: 0.1, max: 0.9}}")
	case label == "" && len(tunable) > 1:
		return nil, fmt.Errorf("%d algorithms have ranges; choose one with --algorithm, such as %s", len(tunable), text.Quote(labels[0]))
	case label == "":
		chosen = 0
	case chosen < 0:
		return nil, fmt.Errorf("no algorithm with ranges has the label %s%s", text.Quote(label), text.Suggest(label, labels))
	case len(tunable) > 1:
		folder += "-" + escape.FileName(label)
	}
	a := tunable[chosen]
	return &Tuning{Label: a.Label, Dir: filepath.Join(out, folder), spec: s, algorithm: a, space: a.Tune}, nil
}

func untuned(a spec.Algorithm) params.Values {
	return slices.DeleteFunc(a.Params.Sorted(), func(v params.Value) bool {
		return slices.ContainsFunc(a.Tune, func(r spec.Range) bool { return r.Name == v.Name })
	})
}

// plan is that of the algorithm alone with some settings, on those of its
// instances whose names are wanted.
func (t *Tuning) plan(ctx context.Context, settings params.Values, wanted func(name string) bool) (*Plan, error) {
	s, a := *t.spec, t.algorithm
	a.Params = a.Params.With(settings...)
	s.Algorithms = []spec.Algorithm{a}
	s.Instances = slices.DeleteFunc(slices.Clone(s.Instances), func(in spec.Instance) bool {
		runs, _ := s.Effort(&in, &a)
		return runs == 0 || !wanted(in.Name)
	})
	if len(s.Instances) == 0 {
		return nil, errors.New("irace has an instance that is not in the spec; after changing them, tune again from tourbench irace")
	}
	p, err := NewPlan(ctx, &s, t.Dir)
	if err != nil {
		return nil, err
	}
	for c := range p.allCells {
		if t.ByTime && (c.budget.target == nil || c.budget.time == 0) {
			return nil, a.Pos.Errorf("to tune %s for time, its budget on %s needs a target and a time", a.Label, text.Quote(c.instance.Name))
		}
	}
	return p, p.WriteInstances(ctx)
}

// Write writes a scenario of so many runs, of which jobs are made at a time.
// Its target runner calls this program with the arguments of worker, and then
// those of [Tuning.Try].
func (t *Tuning) Write(ctx context.Context, runs, jobs int, worker []string) error {
	p, err := t.plan(ctx, t.space.Least(), func(string) bool { return true })
	if err != nil {
		return err
	}
	scenario := irace.Scenario{Space: t.space, Present: t.algorithm.Params, Experiments: runs, Parallel: jobs, Seed: t.spec.Seed, Worker: worker}
	for _, in := range p.instances {
		scenario.Instances = append(scenario.Instances, in.Name)
	}
	if method := t.algorithm.Method; method != nil {
		// If this fails, a parameter has no value until irace gives it one.
		if configured, err := algos.Configure(method, t.algorithm.Params, p.cells[0][0].budget.forMethod().Limited()); err == nil {
			scenario.Present = configured.Params
		}
	}
	dir, err := filepath.Abs(t.Dir)
	if err != nil {
		return err
	}
	return scenario.Write(dir)
}

// Try makes the run that irace's arguments ask for, and returns the figure to
// minimise. That is NaN if the run is a fault that should end the tuning.
func (t *Tuning) Try(ctx context.Context, args []string) (float64, *results.Run, error) {
	if len(args) < 4 {
		return 0, nil, errors.New("want CONFIGURATION_ID INSTANCE_ID SEED INSTANCE SWITCHES…, as irace gives them")
	}
	seed, err := text.ParseInt(args[2], 0, math.MaxInt64)
	if err != nil {
		return 0, nil, fmt.Errorf("the seed: %w", err)
	}
	settings, err := t.space.Read(args[4:])
	if err != nil {
		return 0, nil, err
	}
	p, err := t.plan(ctx, settings, func(name string) bool { return irace.Word(name) == args[3] })
	if err != nil {
		return 0, nil, err
	}
	r, err := p.Solve(ctx, seed)
	if err != nil {
		return 0, nil, err
	}
	return t.score(r, p.cells[0][0].budget), r, nil
}

func (t *Tuning) score(r *results.Run, b budget) float64 {
	// irace compares ranks, so all that counts is that these are above any cost.
	const infeasible, empty = 1e30, 1e60
	sign := 1.0
	if t.spec.Maximise {
		sign = -1
	}
	// A program that is stopped before it answers has had poor settings, no more.
	broken := r.Status == results.Failed && (r.StoppedBy == algos.ByFailure || r.StoppedBy == algos.ByItself)
	switch {
	case broken || r.Status == results.Invalid:
		return math.NaN()
	case t.ByTime && r.Cost != nil && sign**r.Cost <= sign**b.target:
		return *r.SecondsToBest
	case t.ByTime:
		return 10 * b.time.Seconds()
	case r.Cost != nil:
		return sign * *r.Cost
	case r.Violation != nil:
		return infeasible * *r.Violation
	}
	return empty
}

// Run has irace tune by the scenario that was written.
func (t *Tuning) Run(ctx context.Context, log io.Writer) error { return irace.Run(ctx, t.Dir, log) }

// Best returns the algorithm's parameters with the settings that irace found
// best, as a line for its entry in the spec.
func (t *Tuning) Best(ctx context.Context) (string, error) {
	switches, err := irace.Best(ctx, t.Dir)
	if err != nil {
		return "", err
	}
	settings, err := t.space.Read(switches)
	if err != nil {
		return "", err
	}
	return irace.With(t.algorithm.Params.With(settings...)), nil
}

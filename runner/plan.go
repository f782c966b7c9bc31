// Package runner plans the runs that a spec asks for, makes those that are
// missing, and checks each. It knows no particular problem.
package runner

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner/internal/program"
	"github.com/tourbench/tourbench/spec"
)

// Plan is the runs that a spec asks for, each with its id.
type Plan struct {
	Spec     *spec.Spec
	Dir      string   // the output folder
	Warnings []string // what is odd about the instances, though not wrong

	solvers   []solver // by algorithm; nil for imported runs
	programs  program.Files
	instances []*instance
	cells     [][]*cell // by instance, then in the order of the algorithms
}

// NewPlan reads every instance, and finds any mistake that would keep an
// algorithm from running. It writes nothing. Of an instance that the spec lists
// twice, it drops the second.
func NewPlan(ctx context.Context, s *spec.Spec, dir string) (*Plan, error) {
	p := &Plan{
		Spec: s, Dir: dir, solvers: make([]solver, len(s.Algorithms)),
		instances: make([]*instance, len(s.Instances)), cells: make([][]*cell, len(s.Instances)),
	}
	for i := range s.Algorithms {
		var err error
		if p.solvers[i], err = p.newSolver(&s.Algorithms[i]); err != nil {
			return nil, err
		}
	}
	if err := inOrder(ctx, len(s.Instances), p.planInstance); err != nil {
		return nil, err
	}
	if err := p.dropTwins(); err != nil {
		return nil, err
	}
	p.warn()
	p.warnOfPrograms()
	var names escape.Names
	for _, in := range p.instances {
		if p.needsFile(in) {
			in.file = filepath.Join(dir, "instances", names.Take(in.Name)+s.Problem.Extension)
		}
	}
	return p, nil
}

func (p *Plan) newSolver(a *spec.Algorithm) (solver, error) {
	if a.Imported != nil {
		return nil, nil
	}
	if a.Command != nil {
		return p.newOutside(a)
	}
	m, err := newMethod(a)
	if err != nil {
		return nil, a.Pos.Errorf("%w", err)
	}
	return m, nil
}

// inOrder does n pieces of work in parallel. Of those that fail, it returns the
// error of the first, so that a message does not depend on timing.
func inOrder(ctx context.Context, n int, work func(i int) error) error {
	errs := make([]error, n)
	var failed atomic.Bool
	var workers errgroup.Group
	workers.SetLimit(min(runtime.GOMAXPROCS(0), 8)) // each holds an instance in memory
	for i := 0; i < n && !failed.Load() && ctx.Err() == nil; i++ {
		workers.Go(func() error {
			if errs[i] = work(i); errs[i] != nil {
				failed.Store(true)
			}
			return errs[i]
		})
	}
	if workers.Wait() != nil {
		return errs[slices.IndexFunc(errs, func(err error) bool { return err != nil })]
	}
	return ctx.Err()
}

func (p *Plan) planInstance(i int) error {
	in, data, err := inspect(p.Spec, new(p.Spec.Instances[i]))
	if err != nil {
		return err
	}
	p.instances[i] = in
	for variant, solver := range p.solvers {
		c := &cell{spec: p.Spec, instance: in, algorithm: &p.Spec.Algorithms[variant], variant: variant}
		runs, given := p.Spec.Effort(in.Instance, c.algorithm)
		if runs == 0 {
			continue
		}
		if c.budget, err = resolveBudget(p.Spec, given, in); err != nil {
			return err
		}
		if solver == nil {
			c.importRuns(data)
		} else if err := c.prepare(solver, data, runs); err != nil {
			return err
		}
		p.cells[i] = append(p.cells[i], c)
	}
	return nil
}

// dropTwins leaves one instance of each name.
func (p *Plan) dropTwins() error {
	named, kept := map[string]int{}, 0
	for i, in := range p.instances {
		first, twice := named[in.Name]
		switch {
		case !twice:
			named[in.Name] = kept
			p.instances[kept], p.cells[kept], p.Spec.Instances[kept] = in, p.cells[i], p.Spec.Instances[i]
			kept++
		case p.instances[first].digest != in.digest:
			return in.Pos.Errorf("two different instances have the name %s: %s, and %s; tell them apart with the key name",
				text.Quote(in.Name), p.instances[first].source(), in.source())
		case p.instances[first].Group != in.Group ||
			!slices.EqualFunc(p.cells[first], p.cells[i], func(a, b *cell) bool { return slices.Equal(a.ids, b.ids) }):
			return in.Pos.Errorf("the instance %s is also on line %d, with another group, budget or number of runs; tell them apart with the key name",
				text.Quote(in.Name), p.instances[first].Pos.Line)
		}
	}
	p.instances, p.cells, p.Spec.Instances = p.instances[:kept], p.cells[:kept], p.Spec.Instances[:kept]
	return nil
}

func (in *instance) source() string {
	if in.Index > 0 {
		return fmt.Sprintf("one generated on line %d", in.Pos.Line)
	}
	return fmt.Sprintf("%s from line %d", in.Path, in.Pos.Line)
}

// warn gives each warning once, with the first instance that it holds for.
func (p *Plan) warn() {
	var order []string
	holders, firstWith := map[string][]string{}, map[string]*instance{}
	for _, in := range p.instances {
		warnings := in.about.Warnings
		if first := firstWith[in.digest]; first == nil {
			firstWith[in.digest] = in
		} else if first.Group == in.Group {
			warnings = append(slices.Clip(warnings), "the same data stands earlier under another name, so tables and tests count it twice")
		}
		for _, w := range warnings {
			if holders[w] = append(holders[w], in.Name); len(holders[w]) == 1 {
				order = append(order, w)
			}
		}
	}
	const most = 10
	for _, w := range order[:min(len(order), most)] {
		who := holders[w][0]
		if others := len(holders[w]) - 1; others > 0 {
			who += fmt.Sprintf(" and %d more", others)
		}
		p.Warnings = append(p.Warnings, who+": "+w)
	}
	if len(order) > most {
		p.Warnings = append(p.Warnings, fmt.Sprintf("there are %d more warnings about instances", len(order)-most))
	}
}

// allCells yields the cells by instance, and then by algorithm.
func (p *Plan) allCells(yield func(*cell) bool) {
	for _, cells := range p.cells {
		for _, c := range cells {
			if !yield(c) {
				return
			}
		}
	}
}

// planned yields each run under its present names.
func (p *Plan) planned(yield func(results.Planned) bool) {
	for c := range p.allCells {
		for i, id := range c.ids {
			if !yield(results.Planned{ID: id, Instance: c.instance.Name, Group: c.instance.Group, Algorithm: c.algorithm.Label, Replicate: c.replicate(i)}) {
				return
			}
		}
	}
}

// WriteInstances writes to the output folder each instance that is generated,
// or rewritten for outside programs.
func (p *Plan) WriteInstances(ctx context.Context) error {
	return inOrder(ctx, len(p.instances), func(i int) error {
		in := p.instances[i]
		if in.file == "" {
			return nil
		}
		data, err := in.reload(p.Spec)
		if err != nil {
			return err
		}
		return writeInstance(in.file, data)
	})
}

// Record tells a store what the spec now asks for, and adds the imported runs.
func (p *Plan) Record(store *results.Store) error {
	var imported []*results.Run
	for c := range p.allCells {
		imported = append(imported, c.imported...)
	}
	if len(imported) > 0 {
		if err := store.Add(imported); err != nil {
			return err
		}
	}
	return store.SetPlan(p.planned)
}

// Runs counts the runs that the spec asks for.
func (p *Plan) Runs() int {
	count := 0
	for c := range p.allCells {
		count += len(c.ids)
	}
	return count
}

package runner

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/tourbench/tourbench/internal/atomicfile"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/placeholder"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner/internal/program"
	"github.com/tourbench/tourbench/spec"
)

// outside is an algorithm that is another program.
type outside struct {
	algorithm *spec.Algorithm
	dir       string // where it starts
	arguments []placeholder.Template
	format    program.Format
	command   *program.Command

	// The digest of a program is noted in the output folder when it runs. That
	// lets its runs be reported where the program is absent.
	note   string
	absent error
}

func (p *Plan) newOutside(a *spec.Algorithm) (*outside, error) {
	dir, err := filepath.Abs(p.Spec.Dir)
	if err != nil {
		return nil, err
	}
	c := a.Command
	o := &outside{algorithm: a, dir: dir, format: program.Format{Cost: c.Cost, Tour: c.Tour, Cars: c.Cars, FromZero: c.FromZero}}
	var args []string // a parameter may name the program or a script
	for _, argument := range c.Args {
		template := placeholder.Parse(argument)
		o.arguments, args = append(o.arguments, template), append(args, template.Fill(a.Params))
	}
	for _, name := range o.arguments[0].Names {
		if _, given := a.Params.Get(name); !given {
			return nil, c.Pos.Errorf("the program's name can hold only parameters, and {%s} is none", name)
		}
	}
	o.note = filepath.Join(p.Dir, ".programs", hash(args...)[:20])
	if o.command, err = p.programs.Command(dir, args, c.Depends); err != nil {
		o.absent = c.Pos.Errorf("%w", err)
		digest, err := os.ReadFile(o.note)
		if err != nil || len(digest) != len(hash()) {
			return nil, o.absent
		}
		o.command = &program.Command{Digest: string(digest)}
	}
	return o, nil
}

func (o *outside) prepare(c *cell, _ problems.Instance) (setup, error) {
	values, err := o.values(c)
	if err != nil {
		return setup{}, err
	}
	instanceFile := sync.OnceValues(c.instance.forPrograms) // not settled until the plan is complete
	return setup{
		revision: o.command.Digest[:20],
		params:   o.algorithm.Params,
		identity: append([]string{"program", o.command.Digest, o.format.String()}, words(values)...),
		solve: func(ctx context.Context, data problems.Instance, seed int64) (claim, error) {
			path, err := instanceFile()
			if err != nil {
				return claim{}, err
			}
			job := o.job(c, data, values.With(
				params.Value{Name: placeholder.Instance, Text: path},
				params.Value{Name: placeholder.Seed, Text: strconv.FormatInt(seed, 10)},
			))
			result := program.Run(ctx, job)
			return claimOfProgram(result), o.command.Unchanged()
		},
	}, nil
}

// values finds the one value that each placeholder has in a cell. Those of the
// instance's file and the seed are left empty.
func (o *outside) values(c *cell) (params.Values, error) {
	sources := []struct {
		name   string
		values params.Values
	}{{"a parameter", o.algorithm.Params}, {"an option of the instance", c.instance.options()}, {"set by tourbench", c.placeholders()}}
	var used params.Values
	for _, name := range placeholder.Names(o.algorithm.Command.Args...) {
		var from, known []string
		for _, source := range sources {
			for _, v := range source.values {
				if known = append(known, v.Name); v.Name == name {
					used, from = append(used, v), append(from, source.name)
				}
			}
		}
		if len(from) == 0 {
			return nil, fmt.Errorf("the placeholder {%s} has no value%s", name, o.remedy(name, known))
		} else if len(from) > 1 {
			return nil, fmt.Errorf("{%s} is both %s; give yours another name", name, strings.Join(from, " and "))
		}
	}
	return used, nil
}

// remedy says how to give a placeholder a value.
func (o *outside) remedy(name string, known []string) string {
	switch {
	case name == placeholder.Time || name == placeholder.Evaluations || name == placeholder.Target:
		return "; give the budget the key " + name
	case name == placeholder.MinPrize:
		return ": the problem has no minimum prize"
	case slices.ContainsFunc(o.algorithm.Tune, func(r spec.Range) bool { return r.Name == name }):
		return " unless irace sets it; give it one under with"
	}
	return text.Suggest(name, known)
}

// placeholders lists those that tourbench itself fills in the cell.
func (c *cell) placeholders() params.Values {
	values := params.Values{{Name: placeholder.Instance}, {Name: placeholder.Seed}}
	add := func(name, value string) { values = append(values, params.Value{Name: name, Text: value}) }
	if c.budget.time > 0 {
		add(placeholder.Time, text.FormatNumber(c.budget.time.Seconds()))
	}
	if c.budget.evaluations > 0 {
		add(placeholder.Evaluations, strconv.FormatInt(c.budget.evaluations, 10))
	}
	if c.budget.target != nil {
		add(placeholder.Target, text.FormatNumber(*c.budget.target))
	}
	if prize := c.instance.about.MinPrize; prize != nil {
		add(placeholder.MinPrize, strconv.FormatInt(*prize, 10))
	}
	return values
}

// forPrograms returns the file that an outside program reads.
func (in *instance) forPrograms() (string, error) {
	if in.file != "" {
		return filepath.Abs(in.file)
	}
	return filepath.Abs(in.Path)
}

func (o *outside) job(c *cell, data problems.Instance, values params.Values) program.Job {
	job := program.Job{
		Path: o.command.Path, Dir: o.dir, Format: o.format, Maximise: c.spec.Maximise,
		Limits: program.Limits{Time: c.budget.time, Stall: c.budget.stall, Target: c.budget.target, Memory: c.budget.memory},
	}
	for _, argument := range o.arguments {
		job.Args = append(job.Args, argument.Fill(values))
	}
	if data != nil {
		_, job.Cars = data.(interface{ Cars() int })
		job.Fits = func(s problems.Solution, cost float64) bool { return checkCost(data, s, cost) == nil }
	}
	return job
}

func claimOfProgram(r program.Result) claim {
	c := claim{origin: results.Program, stoppedBy: r.StoppedBy, cpu: r.CPU, wall: r.Wall, solution: r.Solution, log: r.Log, failure: r.Err}
	if r.Evaluations > 0 {
		c.evaluations = &r.Evaluations
	}
	for _, point := range r.Trace {
		c.trace = append(c.trace, results.Point(point))
	}
	return c
}

// outsiders yields the plan's outside programs.
func (p *Plan) outsiders(yield func(*outside) bool) {
	for _, s := range p.solvers {
		if o, ok := s.(*outside); ok && !yield(o) {
			return
		}
	}
}

// needsFile reports whether an instance must be written to the output folder.
func (p *Plan) needsFile(in *instance) bool {
	return in.Index > 0 || p.Spec.Problem.Rewritten && slices.ContainsFunc(p.Spec.Algorithms, func(a spec.Algorithm) bool { return a.Command != nil })
}

// warnOfPrograms says what keeps outside programs from being like the others.
func (p *Plan) warnOfPrograms() {
	add := func(warning string) {
		if !slices.Contains(p.Warnings, warning) {
			p.Warnings = append(p.Warnings, warning)
		}
	}
	counted := map[solver]bool{}
	for c := range p.allCells {
		counted[p.solvers[c.variant]] = counted[p.solvers[c.variant]] || c.budget.evaluations > 0
	}
	for o := range p.outsiders {
		c := o.algorithm.Command
		if o.absent != nil {
			add(fmt.Sprintf("%v; its runs are those of the version that last ran", o.absent))
		}
		if counted[o] && !slices.Contains(placeholder.Names(c.Args...), placeholder.Evaluations) {
			add(fmt.Sprintf("%s: the command has no {evaluations}, so the budget's evaluations do not limit it", c.Pos))
		}
	}
}

// notePrograms writes down the digests of the programs that are present.
func (p *Plan) notePrograms() error {
	for o := range p.outsiders {
		if noted, _ := os.ReadFile(o.note); o.absent == nil && string(noted) != o.command.Digest {
			if err := atomicfile.WriteBytes(o.note, []byte(o.command.Digest)); err != nil {
				return err
			}
		}
	}
	return nil
}

// runnable says why a task's program cannot be started, if it cannot.
func (p *Plan) runnable(t task) error {
	if o, ok := p.solvers[t.variant].(*outside); ok {
		return o.absent
	}
	return nil
}

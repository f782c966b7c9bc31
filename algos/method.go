// Package algos defines what an algorithm is, and what it is given to run.
//
// An algorithm is a [Method]. It takes randomness only from [Run.Rand] and
// never reads a clock. It counts its evaluations, offers its improvements and
// asks whether it is done. In return, any run of it can be replayed.
package algos

import (
	"fmt"
	"slices"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/problems"
)

// Method is an algorithm for instances of type I, with parameters in the
// struct P. Tags on the fields of P give the names, defaults and help:
//
//	type parameters struct {
//		Tenure     int    `param:"tenure" default:"7" min:"1" max:"100" help:"how long a move stays tabu"`
//		Start      string `param:"start" default:"greedy" choices:"greedy,random" help:"the first tour"`
//		Iterations int    `param:"iterations" default:"150" min:"1" help:"rounds of the main loop"`
//	}
//
// Fields may be int, int64, float64, bool, string or []string. The default of
// "iterations" holds only where the budget has no time, evaluations or stall.
// Elsewhere an unset "iterations" is 0, which [Run.Loop] takes as unlimited.
type Method[I problems.Instance, P any] struct {
	Name    string
	Problem string
	Summary string
	// Revision is raised whenever the same seed would give another result, so
	// that stored runs are not taken for the new ones. Leave it 0 in a program
	// of your own: the hash of the executable then stands for it.
	Revision int
	// Accepts, if set, refuses an instance or parameters before any run starts.
	Accepts func(I, P) error
	// Solve is called once a run, and from several goroutines at once. It must
	// not start goroutines: their CPU time would not be counted.
	Solve func(*Run, I, P)
}

// Algorithm is a [Method] of any type.
type Algorithm interface {
	// Info describes the algorithm.
	Info() Info
	bind(params.Schema, params.Values) Configured
}

// Info describes an Algorithm.
type Info struct {
	Name, Problem, Summary string
	Revision               int
	Params                 params.Schema
}

// Info describes the method.
func (m Method[I, P]) Info() Info {
	return Info{m.Name, m.Problem, m.Summary, m.Revision, params.Of[P](m.Name, "parameter")}
}

func (m Method[I, P]) bind(schema params.Schema, values params.Values) Configured {
	p := params.Fill[P](schema, values)
	return Configured{
		accepts: func(instance problems.Instance) error {
			in, ok := instance.(I)
			if !ok {
				return fmt.Errorf("%s takes a %T, not a %T", m.Name, in, instance)
			}
			if m.Accepts == nil {
				return nil
			}
			return m.Accepts(in, p)
		},
		solve: func(run *Run, instance problems.Instance) { m.Solve(run, instance.(I), p) },
	}
}

// Configured is an algorithm with its parameters set.
type Configured struct {
	// Params holds every parameter, except "iterations" where it is unlimited.
	Params params.Values
	// Identity holds those that go into a run's id.
	Identity params.Values
	accepts  func(problems.Instance) error
	solve    func(*Run, problems.Instance)
}

// Configure checks the given parameters and adds the defaults. Budgeted says
// that runs will have a budget of time, evaluations or stall.
func Configure(a Algorithm, given params.Values, budgeted bool) (Configured, error) {
	const iterations = "iterations"
	schema := a.Info().Params
	all, err := schema.Complete(given)
	if err != nil {
		return Configured{}, err
	}
	set := slices.ContainsFunc(given, func(v params.Value) bool {
		checked, _ := schema.Check(v)
		return checked.Name == iterations
	})
	if budgeted && !set {
		all = slices.DeleteFunc(all, func(v params.Value) bool { return v.Name == iterations })
	}
	c := a.bind(schema, all)
	c.Params, c.Identity = all, schema.Changed(all)
	if limit, ok := all.Get(iterations); ok {
		c.Identity = c.Identity.With(limit).Sorted() // its default is not what unset means
	}
	return c, nil
}

// Accepts says why the algorithm cannot run on an instance, if it cannot.
func (c Configured) Accepts(instance problems.Instance) error { return c.accepts(instance) }

// NeedSymmetric is for the Accepts of a method that needs symmetric costs.
func NeedSymmetric(cost problems.Matrix) error {
	if i, j, found := cost.Asymmetry(); found {
		return fmt.Errorf("it needs symmetric costs, but vertex %d to %d costs %d and the way back costs %d",
			i+1, j+1, cost.At(i, j), cost.At(j, i))
	}
	return nil
}

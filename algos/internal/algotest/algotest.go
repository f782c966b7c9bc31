// Package algotest runs algorithms in tests, and checks what they report.
package algotest

import (
	"errors"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/generators"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/problems"
)

// Generate makes an instance by the problem's recipe, with options "name=value".
func Generate(t testing.TB, problem string, index int, options ...string) problems.Instance {
	t.Helper()
	recipe, ok := generators.For(problem)
	if !ok {
		t.Fatalf("%s has no recipe", problem)
	}
	in, err := recipe.Generate(1, values(t, options), index, nil)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// Configure sets parameters of the form "name=value".
func Configure(t testing.TB, a algos.Algorithm, budget algos.Budget, settings ...string) algos.Configured {
	t.Helper()
	c, err := algos.Configure(a, values(t, settings), budget.Limited())
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func values(t testing.TB, arguments []string) params.Values {
	t.Helper()
	vs, err := params.Parse(arguments...)
	if err != nil {
		t.Fatal(err)
	}
	return vs
}

// Solve makes one run, and fails the test if it crashes, offers nothing, or
// reports a cost or violation that the checker does not confirm.
func Solve(t testing.TB, a algos.Algorithm, in problems.Instance, seed int64, budget algos.Budget, settings ...string) algos.Outcome {
	t.Helper()
	c := Configure(t, a, budget, settings...)
	if err := c.Accepts(in); err != nil {
		t.Fatal(err)
	}
	o := c.Execute(t.Context(), in, seed, budget)
	if o.Err != nil {
		t.Fatal(o.Err)
	}
	cost, err := in.Check(o.Solution)
	if o.Feasible && (err != nil || cost != o.Cost) {
		t.Fatalf("seed %d: reported cost %d for %v; the checker says %d, %v", seed, o.Cost, o.Solution, cost, err)
	}
	if broken, ok := errors.AsType[*problems.Infeasible](err); !o.Feasible && (!ok || broken.Violation != o.Violation) {
		t.Fatalf("seed %d: reported violation %d for %v; the checker says %v", seed, o.Violation, o.Solution, err)
	}
	return o
}

// During calls work inside a run without a budget, for a test of the parts of
// a method. The test fails if work panics.
func During(t testing.TB, in problems.Instance, seed int64, work func(*algos.Run)) {
	t.Helper()
	m := algos.Method[problems.Instance, struct{}]{Solve: func(run *algos.Run, _ problems.Instance, _ struct{}) { work(run) }}
	if o := Configure(t, m, algos.Budget{}).Execute(t.Context(), in, seed, algos.Budget{}); o.Err != nil {
		t.Fatal(o.Err)
	}
}

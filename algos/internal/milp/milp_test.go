package milp

import (
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/internal/publicdata"
)

// knapsack has its optimum, 91, at a = c = 1.
func knapsack() *Model {
	m := &Model{Comment: "a knapsack", Constant: 100}
	a, b, c := m.Binary("a", -5), m.Binary("b", -6), m.Binary("c", -4)
	spare := m.Continuous("spare", 0, math.Inf(1), 0)
	m.Require("weight", []Term{a.Times(3), b.Times(5), c.Times(3), spare.Times(1)}, Equal, 6.5)
	m.Require("nothing", nil, AtMost, 0)
	return m
}

func solve(t *testing.T, m *Model, start []float64) (r Result, err error) {
	t.Helper()
	algotest.During(t, algotest.Generate(t, "tsp", 1, "n=1"), 1, func(run *algos.Run) { r, err = Solve(run, m, start) })
	return r, err
}

func TestCBCSolvesWhatWeWrite(t *testing.T) {
	publicdata.Program(t, program)
	want := Result{Values: []float64{1, 0, 1, 0.5}, Bound: 91, Finished: true}
	for _, start := range [][]float64{nil, {0, 1, 0, 0}, {1, 0, 1, 0}} {
		if got, err := solve(t, knapsack(), start); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("from %v: got %+v, %v", start, got, err)
		}
	}
	for _, limit := range []float64{1, 9} { // without a whole solution, and without any
		m := knapsack()
		m.Require("odd", []Term{{2, 0}, {2, 2}}, Equal, limit)
		if got, err := solve(t, m, nil); err != nil || !got.Infeasible {
			t.Errorf("2a + 2c = %v: got %+v, %v", limit, got, err)
		}
	}
}

func TestOnlyAFinishedSearchProves(t *testing.T) {
	const b = "\n 1 b 1 -6\n 3 spare 1.5 0\n 4 constant 1 100\n"
	onlyB := []float64{0, 1, 0, 1.5}
	for _, c := range []struct {
		solution, log string
		late          bool
		want          Result
	}{
		{"Stopped on time - objective value 94" + b, "Lower bound:    90.200\n", true, Result{Values: onlyB, Bound: 91}},
		{"Stopped on time - objective value 94" + b, "Lower bound:    90.001\n", true, Result{Values: onlyB, Bound: 90}},
		{"Stopped on time - objective value 94" + b, "Lower bound:    94.000\n", true, Result{Values: onlyB, Bound: NoBound}},
		{"Stopped on time (no integer solution - continuous used) - objective value 90" + b, "Lower bound: 90\n", true, Result{Bound: 90}},
		{"Stopped on iterations - objective value 3\n** 0 a 7 0\n", "", true, unknown},
		{"Optimal - objective value 94" + b, "", true, Result{Values: onlyB, Bound: NoBound}},
		{"Optimal - objective value 50000000000" + b, "", false, Result{Values: onlyB, Bound: 49999999950, Finished: true}},
		{"Integer infeasible - objective value 90\n", "", true, unknown},
	} {
		if got, err := knapsack().readResult(c.solution, c.log, c.late); err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%q: got %+v, %v", c.solution, got, err)
		}
	}
}

func TestHugeFactorsProveNothing(t *testing.T) {
	m := knapsack()
	m.Require("huge", []Term{{2e9, 0}}, AtLeast, 0)
	for _, status := range []string{"Optimal", "Infeasible", "Stopped on time"} {
		if got, err := m.readResult(status+" - objective value 94\n", "Lower bound: 90\n", false); err != nil || got.Bound != NoBound {
			t.Errorf("%s: got %+v, %v", status, got, err)
		}
	}
}

func TestABrokenCBCIsAnError(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	if err := NeedCBC(); err == nil || !strings.Contains(err.Error(), "coinor-cbc") {
		t.Errorf("without cbc: %v", err)
	}
	for script, want := range map[string]string{
		"echo out of memory; exit 3":    "out of memory",
		"echo bad file":                 "wrote no solution",
		"echo Unbounded > solution.txt": "Unbounded",
		`printf 'Optimal - objective value 1\n 9 z 1 0\n' > solution.txt`: "cannot read",
		"echo Infeasible - objective value 0 > solution.txt":              "was given a solution",
	} {
		if err := os.WriteFile(filepath.Join(dir, program), []byte("#!/bin/sh\n"+script+"\n"), 0o755); err != nil {
			t.Fatal(err)
		}
		if _, err := solve(t, knapsack(), []float64{0, 1, 0, 0}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", script, err)
		}
	}
}

func FuzzReadResult(f *testing.F) {
	f.Add("Optimal - objective value 94\n 1 b 1 -6\n 3 spare 1.5 0\n", "")
	f.Add("Stopped on time - objective value NaN\n 3 spare NaN 0\n", "Lower bound: -1e50")
	f.Fuzz(func(t *testing.T, solution, log string) {
		if r, _ := knapsack().readResult(solution, log, false); r.Values != nil && !(math.Abs(3*r.Values[0]+5*r.Values[1]+3*r.Values[2]+r.Values[3]-6.5) < 0.01) {
			t.Errorf("%v is no solution", r.Values)
		}
	})
}

package algos_test

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/tsp"
)

type loop struct {
	Iterations int `param:"iterations" default:"7" min:"1" help:"rounds"`
}

// countdown offers the costs 99, 98, 97 … 90, and then no more.
var countdown = algos.Method[problems.Instance, loop]{
	Name: "countdown",
	Solve: func(run *algos.Run, _ problems.Instance, p loop) {
		for i := range run.Loop(p.Iterations) {
			run.Count(1)
			run.Offer(int64(max(99-i, 90)), []int{i})
		}
	},
}

func TestTheFirstLimitMetStopsARun(t *testing.T) {
	in := algotest.Generate(t, "tsp", 1, "n=5")
	for _, c := range []struct {
		budget algos.Budget
		by     string
		cost   int64
	}{
		{algos.Budget{}, algos.ByItself, 93},
		{algos.Budget{Target: new(int64(0))}, algos.ByItself, 93},
		{algos.Budget{Evaluations: 3, Time: time.Hour}, algos.ByEvaluations, 97},
		{algos.Budget{Evaluations: 100}, algos.ByEvaluations, 90},
		{algos.Budget{Evaluations: 100, Target: new(int64(95))}, algos.ByTarget, 95},
		{algos.Budget{Time: 20 * time.Millisecond, Stall: time.Hour}, algos.ByTime, 90},
		{algos.Budget{Time: time.Hour, Stall: 20 * time.Millisecond}, algos.ByStall, 90},
	} {
		o := algotest.Configure(t, countdown, c.budget).Execute(t.Context(), in, 1, c.budget)
		if o.StoppedBy != c.by || o.Cost != c.cost || len(o.Trace) != int(100-c.cost) || !slices.Equal(o.Solution.Tour, []int{int(99 - c.cost)}) {
			t.Errorf("%+v: got %+v", c, o)
		}
	}
}

func TestSleepIsNotCPUTime(t *testing.T) {
	sleeper := algos.Method[problems.Instance, struct{}]{Solve: func(*algos.Run, problems.Instance, struct{}) { time.Sleep(100 * time.Millisecond) }}
	o := algotest.Configure(t, sleeper, algos.Budget{}).Execute(t.Context(), algotest.Generate(t, "tsp", 1, "n=5"), 1, algos.Budget{})
	if o.CPU > o.Wall/2 {
		t.Errorf("CPU %v of wall %v", o.CPU, o.Wall)
	}
}

// Seven iterations under a budget are not the unlimited ones that unset means there.
func TestIterationsInTheIdentity(t *testing.T) {
	identity := func(budgeted bool, settings ...string) string {
		given, _ := params.Parse(settings...)
		c, err := algos.Configure(countdown, given, budgeted)
		if err != nil {
			t.Fatal(err)
		}
		return c.Identity.String()
	}
	if identity(false) != identity(false, "iterations=7") || identity(true) == identity(true, "iterations=7") {
		t.Error(identity(false), identity(true), identity(true, "iterations=7"))
	}
}

// A method that shuffles, and keeps the best tour that it meets. Pass it to
// cli.Main to use it in specs.
func ExampleMethod() {
	type parameters struct {
		Iterations int `param:"iterations" default:"100" min:"1" help:"tours to try"`
	}
	shuffle := algos.Method[*tsp.Instance, parameters]{
		Name: "shuffle", Problem: "tsp", Summary: "the best of many random tours",
		Solve: func(run *algos.Run, in *tsp.Instance, p parameters) {
			for range run.Loop(p.Iterations) {
				tour, cost := run.Rand.Perm(in.Size()), int64(0)
				for i, v := range tour {
					cost += in.Cost.At(v, tour[(i+1)%len(tour)])
				}
				run.Count(1)
				run.Offer(cost, tour)
			}
		},
	}

	line := &tsp.Instance{Cost: problems.NewMatrix(4)}
	for i := range 4 {
		for j := range 4 {
			line.Cost.Set(i, j, int64(max(i-j, j-i)))
		}
	}
	configured, _ := algos.Configure(shuffle, nil, false)
	outcome := configured.Execute(context.Background(), line, 1, algos.Budget{})
	fmt.Println(outcome.Cost, outcome.Evaluations, outcome.StoppedBy)
	// Output: 6 100 finished
}

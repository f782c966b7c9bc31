package cli

import (
	"errors"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/tsp"
)

type faultyParameters struct {
	Fault string `param:"fault" default:"none" help:"what it does wrong"`
}

// faulty offers the tour 1, 2, 3 … and goes wrong as told, by its parameter or
// by $FAULT, which leaves the run's id as it is.
var faulty = algos.Method[*tsp.Instance, faultyParameters]{
	Name: "faulty", Problem: "tsp", Summary: "goes wrong on request", Revision: 1,
	Solve: func(run *algos.Run, in *tsp.Instance, p faultyParameters) {
		tour := make([]int, in.Size())
		for i := range tour {
			tour[i] = i
		}
		cost, _ := in.Check(problems.Solution{Tour: tour})
		run.Count(1)
		if fault := os.Getenv("FAULT"); fault != "" {
			p.Fault = fault
		}
		switch p.Fault {
		case "cost":
			cost--
		case "tour":
			tour[1] = 0
		case "bound":
			run.Prove(cost + 1)
		case "panic":
			panic("out of ideas")
		case "drift":
			run.Count(1)
		case "modest":
			run.OfferInfeasible(3, problems.Solution{Tour: tour})
			return
		case "nothing":
			return
		}
		run.Offer(cost, tour)
	},
}

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"tourbench": func() { Main(faulty) }})
}

var times = regexp.MustCompile(`"(seconds|seconds_to_best|wall)":[^,]*,|\[[0-9.]+,([0-9]+,[0-9]+\])`)

// withoutTimes takes from exported runs what a clock decides.
func withoutTimes(runs string) string { return times.ReplaceAllString(runs, "$2") }

// The scripts in testdata are a tour of the product. Besides testscript's own
// commands they have `exits N PROGRAM…`, and `snapshot FILE SPEC…`, which saves
// the spec's runs without their times.
func TestScripts(t *testing.T) {
	t.Parallel()
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("TOURBENCH_DATA", env.WorkDir+"/data")
			env.Setenv("TOURBENCH_MIRROR", "unused:") // no script downloads anything
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				err := ts.Exec(args[1], args[2:]...)
				if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
					ts.Fatalf("want exit status %s, got %v", args[0], err)
				}
			},
			"snapshot": func(ts *testscript.TestScript, _ bool, args []string) {
				ts.Check(ts.Exec("tourbench", append([]string{"export"}, args[1:]...)...))
				if ts.ReadFile("stdout") == "" {
					ts.Fatalf("there are no runs")
				}
				ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(withoutTimes(ts.ReadFile("stdout"))), 0o644))
			},
		},
	})
}

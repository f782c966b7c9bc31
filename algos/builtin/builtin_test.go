package builtin

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/algotest"
	"github.com/tourbench/tourbench/problems"
)

var update = flag.Bool("update", false, "write the golden files of new algorithms and raised revisions")

func eachAlgorithm(t *testing.T, test func(*testing.T, algos.Algorithm, []problems.Instance)) {
	for _, a := range All() {
		info := a.Info()
		t.Run(info.Problem+"/"+info.Name, func(t *testing.T) {
			sizes := []string{"n=12", "n=40"}
			if info.Name == "exact" {
				sizes = []string{"n=8", "n=12"} // larger ones may need CBC
			}
			var instances []problems.Instance
			for _, size := range sizes {
				instances = append(instances, algotest.Generate(t, info.Problem, 1, size))
			}
			test(t, a, instances)
		})
	}
}

// withoutTimes keeps what a replay must repeat.
func withoutTimes(o algos.Outcome) algos.Outcome {
	o.CPU, o.Wall, o.StoppedBy = 0, 0, ""
	for i := range o.Trace {
		o.Trace[i].Seconds = 0
	}
	return o
}

// shortened ends early the methods whose evaluations are dear. The count at
// which they end then pins their whole path.
var shortened = map[string][]string{
	"reactive-grasp": {"iterations=150"},
	"ils":            {"iterations=150"},
	"hybrid-ea":      {"iterations=3", "ils_patience=10"},
	"ils-mdr":        {"iterations=2"},
}

// A change of behaviour fails here until the algorithm's revision is raised.
func TestGolden(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, a algos.Algorithm, instances []problems.Instance) {
		info := a.Info()
		revision := fmt.Sprintf("revision %d\n", info.Revision)
		got := revision
		for _, in := range instances {
			for _, limit := range []int64{5_000, 20_000_000} {
				if info.Name == "random" {
					limit /= 1000
				}
				o := withoutTimes(algotest.Solve(t, a, in, 7, algos.Budget{Evaluations: limit}, shortened[info.Name]...))
				path := sha256.Sum256(fmt.Append(nil, o.Solution, o.Trace))
				got += fmt.Sprintf("instance %.8s evaluations %d cost %d violation %d path %x\n",
					in.Digest(), o.Evaluations, o.Cost, o.Violation, path[:6])
			}
		}
		file := filepath.Join("testdata", info.Problem+"-"+info.Name+".golden")
		want, _ := os.ReadFile(file)
		switch {
		case got == string(want):
		case strings.HasPrefix(string(want), revision):
			t.Errorf("the results changed, so raise the Revision, then run with -update; got\n%swant\n%s", got, want)
		case !*update:
			t.Errorf("%s is not for this revision; run with -update", file)
		default:
			if err := os.WriteFile(file, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestTimedRunsReplay(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, a algos.Algorithm, instances []problems.Instance) {
		budgets := []algos.Budget{{Time: 1}, {Time: 300 * time.Microsecond}, {Time: 20 * time.Millisecond}, {Stall: 2 * time.Millisecond}}
		for seed, budget := range budgets {
			timed := algotest.Solve(t, a, instances[1], int64(seed), budget)
			limit := timed.Evaluations
			if timed.StoppedBy == algos.ByItself {
				limit++
			}
			again := algotest.Solve(t, a, instances[1], int64(seed), algos.Budget{Evaluations: limit})
			if timed, again = withoutTimes(timed), withoutTimes(again); !reflect.DeepEqual(timed, again) {
				t.Errorf("%+v:\ntimed    %+v\nreplayed %+v", budget, timed, again)
			}
		}
	})
}

func TestRunsLeaveTheInstanceAlone(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, a algos.Algorithm, instances []problems.Instance) {
		before := instances[0].Digest()
		algotest.Solve(t, a, instances[0], 1, algos.Budget{Evaluations: 50_000})
		if instances[0].Digest() != before {
			t.Error("the instance changed")
		}
	})
}

func TestEveryMethodIsDescribed(t *testing.T) {
	for _, a := range All() {
		info := a.Info()
		if info.Revision < 1 || info.Summary == "" {
			t.Errorf("%s for %s needs a revision and a summary", info.Name, info.Problem)
		}
		for _, f := range info.Params.Fields {
			if f.Help == "" || f.Required {
				t.Errorf("%s of %s needs help and a default", f.Name, info.Name)
			}
		}
	}
}

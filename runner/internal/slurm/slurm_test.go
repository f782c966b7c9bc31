package slurm

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/tourbench/tourbench/spec"
)

func equalRuns(count int, expected, bound float64) []Run {
	runs := make([]Run, count)
	for i := range runs {
		runs[i] = Run{strconv.Itoa(i), expected, bound}
	}
	return runs
}

func TestPackChoosesTasksAndTime(t *testing.T) {
	const hour = spec.WallTime(time.Hour)
	usual := Limits{Tasks: 1000}
	for name, c := range map[string]struct {
		runs     []Run
		settings spec.Slurm
		limits   Limits
		want     string
		warns    bool
	}{
		"little work":          {equalRuns(30, 1, 4), spec.Slurm{}, usual, "--time=3 --array=1-3", false},
		"much work":            {equalRuns(3000, 60, 122), spec.Slurm{}, usual, "--time=63 --array=1-100", false},
		"a short partition":    {equalRuns(200, 2000, 4002), spec.Slurm{}, Limits{1000, hour}, "--time=60 --array=1-200", false},
		"a small array":        {equalRuns(200, 2000, 4002), spec.Slurm{Time: hour}, Limits{Tasks: 50}, "--time=60 --array=1-50", true},
		"unknown lengths":      {equalRuns(5, 0, 0), spec.Slurm{}, usual, "--cpus-per-task=1 --array=1-5", false},
		"more tasks than runs": {equalRuns(2, 1, 0), spec.Slurm{Tasks: 9}, Limits{1000, hour}, "--time=60 --array=1-2", false},
		"every setting": {
			equalRuns(99, 1, 4),
			spec.Slurm{Partition: "p", Account: "a b", Time: hour + 1, Memory: 2 << 30, Tasks: 7, Jobs: 4, Throttle: 2, Options: []string{"--qos=low"}},
			usual, "--cpus-per-task=4 --partition=p --account=a b --time=61 --mem=2048M --qos=low --array=1-7%2", false,
		},
	} {
		array, err := Pack(c.runs, c.settings, c.limits)
		if got := strings.Join(array.Options, " "); err != nil || !strings.HasSuffix(got, c.want) || (array.Warning != "") != c.warns {
			t.Errorf("%s: %s, warning %q, error %v; want %s", name, got, array.Warning, err, c.want)
		}
	}
	if _, err := Pack(equalRuns(1, 4000, 0), spec.Slurm{Time: hour}, usual); err == nil {
		t.Error("it packed a run that no task can finish")
	}
}

func TestPackKeepsEachRunOnceInEvenTasks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		const longest = 100
		runs := equalRuns(1+random.IntN(300), 0, 0)
		for i := range runs {
			runs[i].Expected = float64(1 + random.IntN(longest))
		}
		jobs := 1 + random.IntN(3)
		array, err := Pack(runs, spec.Slurm{Tasks: random.IntN(20), Jobs: jobs}, Limits{Tasks: 1000})
		if err != nil {
			t.Fatal(err)
		}
		seen, loads := make([]int, len(runs)), make([]float64, len(array.Tasks))
		for task, ids := range array.Tasks {
			for _, id := range ids {
				i, _ := strconv.Atoi(id)
				seen[i]++
				loads[task] += runs[i].Expected / float64(jobs)
			}
		}
		if slices.Min(seen) != 1 || slices.Max(seen) != 1 || slices.Min(loads) == 0 || slices.Max(loads)-slices.Min(loads) > longest {
			t.Fatalf("the runs are packed %v times, into the loads %v", seen, loads)
		}
	}
}

func TestParseLimits(t *testing.T) {
	const config, partitions = "MaxArraySize            = 501\nMaxJobCount = 9\n", "quick 30:00\nmain* 2-12:00:00\nday 23:00:00\nlong infinite\n"
	for wanted, want := range map[string]time.Duration{"": 60 * time.Hour, "day": 23 * time.Hour, "day,quick": 30 * time.Minute, "long": 0} {
		if got := parseLimits(config, partitions, wanted); got != (Limits{500, spec.WallTime(want)}) {
			t.Errorf("%q has the limits %v, want 500 and %v", wanted, got, want)
		}
	}
}

func TestParseQueue(t *testing.T) {
	got := parseQueue("CLUSTER: far\ntask 7 RUNNING None\ntask 7 PENDING ReqNodeNotAvail, Reserved\ntask 7 PENDING Priority\n")
	if want := (Queue{"7", 1, 2, "ReqNodeNotAvail, Reserved"}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func FuzzAnswers(f *testing.F) {
	f.Add("MaxArraySize = 0\nmain* 9999-999999:99:99\ntask 7 PENDING\n")
	f.Fuzz(func(t *testing.T, answer string) {
		limits, queue := parseLimits(answer, answer, ""), parseQueue(answer)
		if limits.Tasks < 1 || limits.Time < 0 || queue.ID != "" && queue.Running+queue.Pending == 0 {
			t.Errorf("got %v and %v", limits, queue)
		}
	})
}

package slurm

import (
	"cmp"
	"container/heap"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec"
)

// Run is a run to be packed. Its times are in seconds, and 0 if nothing says.
type Run struct {
	ID       string
	Expected float64 // CPU time
	Bound    float64 // the most wall time that it should take
}

// Array is runs packed into tasks.
type Array struct {
	Tasks   [][]string // the ids of each one's runs
	Options []string   // for sbatch
	Warning string     // why tasks may run out of time, or ""
}

const (
	usualTasks   = 100 // few enough for any queue
	shortestTask = 10  // seconds; less is not worth scheduling
	unknownRun   = 60  // seconds
	startup      = 120 // seconds that a task may take to read its spec and instances
	fullness     = 0.8 // of a task's time, which leaves room for a slower node
)

// Pack deals runs out to tasks of about equal length. Neighbours go to
// different tasks, so a slow node does not fall on one algorithm alone.
func Pack(runs []Run, settings spec.Slurm, limits Limits) (Array, error) {
	settings.Jobs = max(settings.Jobs, 1)
	limit := math.Ceil(time.Duration(cmp.Or(settings.Time, limits.Time)).Minutes()) * 60 // Slurm counts in minutes
	runs = slices.Clone(runs)
	slices.SortStableFunc(runs, func(a, b Run) int { return cmp.Compare(b.Expected, a.Expected) })
	if longest := runs[0].Expected; limit > 0 && longest >= limit {
		return Array{}, fmt.Errorf("a run of %s cannot finish in a task of %s; give a longer --time or another --partition", spell(longest), spell(limit))
	}
	guessUnknown(runs)

	most := min(len(runs), limits.Tasks)
	count := min(cmp.Or(settings.Tasks, suitableCount(runs, settings.Jobs)), most)
	tasks := deal(runs, count, settings.Jobs)
	for settings.Tasks == 0 && limit > 0 && count < most && tasks.longest() > max(fullness*limit, runs[0].Expected) {
		count = min(count+1+count/10, most)
		tasks = deal(runs, count, settings.Jobs)
	}

	array := Array{Tasks: make([][]string, count)}
	for _, lane := range tasks {
		array.Tasks[lane.task] = append(array.Tasks[lane.task], lane.ids...)
	}
	if limit > 0 && tasks.longest() > limit {
		array.Warning = fmt.Sprintf("a task has about %s of work and only %s to do it; the same command submits what is left afterwards", spell(tasks.longest()), spell(limit))
	}
	if needed := tasks.bound() + startup; settings.Time == 0 && !math.IsInf(needed, 1) {
		limit = min(needed, cmp.Or(limit, needed))
	}
	array.Options = options(settings, count, limit)
	return array, nil
}

func spell(seconds float64) string {
	return text.FormatNumber(math.Ceil(seconds/6)/10) + " min"
}

// guessUnknown gives runs of unknown length the mean of the others.
func guessUnknown(runs []Run) {
	sum, known := 0.0, 0
	for _, r := range runs {
		if r.Expected > 0 {
			sum, known = sum+r.Expected, known+1
		}
	}
	for i := range runs {
		runs[i].Expected = cmp.Or(runs[i].Expected, sum/float64(max(known, 1)), unknownRun)
	}
}

// suitableCount is the number of tasks where neither the user nor a time limit says.
func suitableCount(runs []Run, jobs int) int {
	sum := 0.0
	for _, r := range runs {
		sum += r.Expected
	}
	return min(int(min(math.Ceil(sum/float64(jobs)/shortestTask), usualTasks)), (len(runs)+jobs-1)/jobs)
}

// lane is one worker of a task.
type lane struct {
	task, worker    int
	ids             []string
	expected, bound float64
}

// lanes is a heap with the least work on top.
type lanes []lane

func (ls lanes) Len() int      { return len(ls) }
func (ls lanes) Swap(i, j int) { ls[i], ls[j] = ls[j], ls[i] }
func (ls lanes) Push(any)      { panic("the number of lanes is fixed") }
func (ls lanes) Pop() any      { panic("the number of lanes is fixed") }
func (ls lanes) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(ls[i].expected, ls[j].expected), ls[i].worker-ls[j].worker, ls[i].task-ls[j].task) < 0
}

// deal gives each run in turn to the lane with the least work.
func deal(runs []Run, tasks, jobs int) lanes {
	ls := make(lanes, min(tasks*jobs, len(runs)))
	for i := range ls {
		ls[i] = lane{task: i % tasks, worker: i / tasks}
	}
	for _, r := range runs {
		l := &ls[0]
		l.ids, l.expected, l.bound = append(l.ids, r.ID), l.expected+r.Expected, l.bound+cmp.Or(r.Bound, math.Inf(1))
		heap.Fix(ls, 0)
	}
	return ls
}

func (ls lanes) longest() float64 {
	return slices.MaxFunc(ls, func(a, b lane) int { return cmp.Compare(a.expected, b.expected) }).expected
}

func (ls lanes) bound() float64 {
	return slices.MaxFunc(ls, func(a, b lane) int { return cmp.Compare(a.bound, b.bound) }).bound
}

// options puts the user's own after those that they may override.
func options(s spec.Slurm, tasks int, seconds float64) []string {
	list := []string{"--export=ALL", "--nodes=1", "--ntasks=1", "--cpus-per-task=" + strconv.Itoa(s.Jobs)}
	add := func(set bool, option string) {
		if set {
			list = append(list, option)
		}
	}
	add(s.Partition != "", "--partition="+s.Partition)
	add(s.Account != "", "--account="+s.Account)
	add(seconds > 0, "--time="+text.FormatNumber(math.Ceil(seconds/time.Minute.Seconds())))
	add(s.Memory > 0, fmt.Sprintf("--mem=%dM", (s.Memory+1<<20-1)>>20))
	indexes := fmt.Sprintf("--array=1-%d", tasks)
	if s.Throttle > 0 {
		indexes += "%" + strconv.Itoa(s.Throttle)
	}
	return slices.Concat(list, s.Options, []string{indexes})
}

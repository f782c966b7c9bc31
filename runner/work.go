package runner

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/results"
)

// task is a run to be made.
type task struct {
	*cell
	replicate int
	expected  time.Duration // CPU time; 0 if nothing says
}

func (t task) id() string { return t.ids[t.replicate-1] }

// tasks lists the runs to be made, each id once. The runs of an instance stand
// together, so that it is read once. Within it the algorithms take turns, so
// that a noisy spell or an interruption falls on all of them alike.
func (p *Plan) tasks() []task {
	var tasks []task
	seen := map[string]int{} // by cell digest: how many replicates are listed
	for _, cells := range p.cells {
		start := len(tasks)
		for _, c := range cells {
			if c.imported != nil {
				continue
			}
			for ; seen[c.digest] < len(c.ids); seen[c.digest]++ {
				tasks = append(tasks, task{c, seen[c.digest] + 1, c.budget.expected()})
			}
		}
		slices.SortStableFunc(tasks[start:], func(a, b task) int { return cmp.Compare(a.replicate, b.replicate) })
	}
	return tasks
}

// Shard is part Index, from 1, of Count parts. The zero value is the whole.
type Shard struct{ Index, Count int }

// ParseShard reads "I/N".
func ParseShard(s string) (Shard, error) {
	index, count, _ := strings.Cut(s, "/")
	i, err := strconv.Atoi(index)
	n, err2 := strconv.Atoi(count)
	if err != nil || err2 != nil || i < 1 || i > n {
		return Shard{}, fmt.Errorf("%s is not a shard; write I/N with I from 1 to N, such as 3/8", text.Quote(s))
	}
	return Shard{i, n}, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d-of-%d", s.Index, s.Count) }

// of deals the tasks out like cards, the longest first. The parts are about
// equal, and depend neither on what is stored nor on the order of the spec.
func (s Shard) of(tasks []task) []task {
	if s.Count <= 1 {
		return tasks
	}
	deck := slices.SortedFunc(slices.Values(tasks), func(a, b task) int {
		return cmp.Or(cmp.Compare(b.expected, a.expected), cmp.Compare(a.instance.digest, b.instance.digest), cmp.Compare(a.id(), b.id()))
	})
	hand := map[string]bool{}
	for i, t := range deck {
		if i%s.Count == s.Index-1 {
			hand[t.id()] = true
		}
	}
	return slices.DeleteFunc(tasks, func(t task) bool { return !hand[t.id()] })
}

// Work is the runs of a plan, or of a shard of it, that are still to be made.
type Work struct {
	Stored int // runs that need not be made again
	Faulty int // those of them that are invalid or failed

	plan  *Plan
	tasks []task
}

// Missing finds the work that is left. With retry, failed runs are part of it.
func (p *Plan) Missing(store *results.Store, shard Shard, retry bool) (*Work, error) {
	index, err := store.Index()
	if err != nil {
		return nil, err
	}
	w, measured := &Work{plan: p}, map[*cell]time.Duration{}
	for _, t := range shard.of(p.tasks()) {
		if e, stored := index[t.id()]; stored && (e.Status != results.Failed || !retry) {
			if w.Stored++; e.Status.Faulty() {
				w.Faulty++
			}
			continue
		}
		if err := p.runnable(t); err != nil {
			return nil, err
		}
		mean, known := measured[t.cell]
		if !known {
			mean = t.meanTime(index)
			measured[t.cell] = mean
		}
		t.expected = cmp.Or(mean, t.expected)
		w.tasks = append(w.tasks, t)
	}
	return w, nil
}

// meanTime is the mean CPU time of the cell's stored results, or 0.
func (c *cell) meanTime(index map[string]results.Entry) time.Duration {
	sum, count := 0.0, 0
	for _, id := range c.ids {
		if e, stored := index[id]; stored && e.Status != results.Failed {
			sum, count = sum+e.Seconds, count+1
		}
	}
	return time.Duration(sum / float64(max(count, 1)) * float64(time.Second))
}

// Estimate says how much work there is.
type Estimate struct {
	Runs    int
	Seconds float64 // of CPU time, for the runs that are not Unknown
	Longest float64 // of one run
	Unknown int     // runs whose time neither their budget nor a stored run tells
	Stalled int     // runs that are counted at their stall, which is the least they take
}

// Estimate sums up the work.
func (w *Work) Estimate() Estimate {
	e := Estimate{Runs: len(w.tasks)}
	for _, t := range w.tasks {
		e.Seconds, e.Longest = e.Seconds+t.expected.Seconds(), max(e.Longest, t.expected.Seconds())
		if t.expected == 0 {
			e.Unknown++
		} else if t.budget.time == 0 && t.expected == t.budget.stall {
			e.Stalled++
		}
	}
	return e
}

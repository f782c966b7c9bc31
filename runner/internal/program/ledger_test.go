package program

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/tourbench/tourbench/problems"
)

var foreign = Format{Cost: regexp.MustCompile(`Best: (\d+)`), Tour: regexp.MustCompile(`Route:(.*)`), FromZero: true}

// entered reads lines that are parted by semicolons. A tour costs what its last
// vertex is, counting from 0.
func entered(format Format, output string) *ledger {
	l := &ledger{job: &Job{Format: format, Fits: func(s problems.Solution, cost float64) bool {
		return len(s.Tour) > 0 && float64(s.Tour[len(s.Tour)-1]) == cost
	}}}
	for line := range strings.SplitSeq(output, ";") {
		l.enter(format.read([]byte(line)), 0)
	}
	return l
}

func TestCostsFindTheirTours(t *testing.T) {
	for _, c := range []struct {
		format  Format
		output  string
		stopped bool
		want    string
	}{
		{Format{}, "tour 1 10;cost 9;tour 1 8;cost 7;tour 1 9;cost 8", false, "[9 7] [0 7]"},
		{Format{}, "tour 1 10 1;cost 9;tour 1 8", true, "[9] [0 9]"},
		{Format{}, "tour 1 10;cost 9;tour 1 9;cost 2", false, "[9 2] [0 8]"}, // for the checker to refuse
		{Format{}, "tour 1 10;cost 8;tour 1 8;cost 7", false, "[7] [0 7]"},
		{Format{}, "cost 9", false, "[9] []"},
		{foreign, "Route: 0 9;Best: 9;Route: [0, 7];Best: 7", false, "[9 7] [0 7]"},
		{foreign, "Best: 9;Route: 0 -> 9 -> 0;Best: 7;Route: 0 7 -1", false, "[9 7] [0 7]"},
		{foreign, "Best: 9 Route: 0 9", false, "[9] [0 9]"},
		{foreign, "Best: 9;Best: 8;Best: 7;Route: 0 7", false, "[9 8 7] [0 7]"},
		{foreign, "Best: 9;Route: 0 9;Best: 7", true, "[9] [0 9]"},
		{foreign, "Best: 7;Route: 0 8", false, "[7] [0 8]"},
	} {
		trace, solution := entered(c.format, c.output).close(c.stopped)
		var costs []float64
		for _, p := range trace {
			costs = append(costs, p.Cost)
		}
		if got := fmt.Sprint(costs, solution.Tour); got != c.want {
			t.Errorf("%s gave %s, want %s", c.output, got, c.want)
		}
	}
}

func TestTraceOfAFloodIsBounded(t *testing.T) {
	const count = 200_000
	l := &ledger{job: &Job{Maximise: true}}
	for i := range count + 1 {
		l.enter(statement{cost: new(float64(i))}, time.Duration(i)*time.Microsecond)
	}
	if trace, _ := l.close(false); len(trace) > count/10 || l.cost() != count {
		t.Errorf("the trace has %d points and ends with %v", len(trace), l.cost())
	}
}

func FuzzLedger(f *testing.F) {
	f.Add("tour 1 10;cost 9;evaluations 5;cars 1 2;cost 1e3;infeasible")
	f.Add("Best: 9;Route: 0 9;Best: 7;Route: 0 8;Best: 3")
	f.Fuzz(func(t *testing.T, output string) {
		for _, format := range []Format{{}, foreign} {
			trace, _ := entered(format, output).close(len(output)%2 == 0)
			for i := 1; i < len(trace); i++ {
				if trace[i].Cost >= trace[i-1].Cost {
					t.Errorf("the trace %v does not improve", trace)
				}
			}
		}
	})
}

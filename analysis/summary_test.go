package analysis

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// costs makes runs of one second each. A negative number stands for an
// infeasible run with that violation.
func costs(values ...float64) []Run {
	runs := make([]Run, len(values))
	for i, v := range values {
		nan := math.NaN()
		runs[i] = Run{Status: OK, Cost: v, Violation: nan, Bound: nan, Seconds: 1, SecondsToBest: 0.5}
		if v < 0 {
			runs[i].Status, runs[i].Cost, runs[i].Violation = Infeasible, nan, -v
		}
	}
	return runs
}

// studyOf has the runs that a function gives. Nil is a cell that is not asked for.
func studyOf(instances, algorithms int, runs func(instance, algorithm int) []Run) *Experiment {
	e := new(Experiment)
	for a := range algorithms {
		e.Algorithms = append(e.Algorithms, Algorithm{Label: string(rune('a' + a))})
	}
	for i := range instances {
		e.Instances = append(e.Instances, Instance{Name: fmt.Sprint("i", i)})
		for a := range algorithms {
			if r := runs(i, a); r != nil {
				e.Cells = append(e.Cells, Cell{Instance: i, Algorithm: a, Planned: len(r), Runs: r})
			}
		}
	}
	return e
}

func oneInstance(reference *Reference, runs ...[]Run) *Experiment {
	e := studyOf(1, len(runs), func(_, a int) []Run { return runs[a] })
	e.Instances[0].Reference = reference
	return e
}

func TestOutcomeLeavesOutWhatIsNoResult(t *testing.T) {
	runs := append(costs(110, 100, 130, -2, -5), Run{Status: Failed, Seconds: 99}, Run{Status: Invalid, Cost: 1, Seconds: 99})
	e := oneInstance(&Reference{100, Optimum}, runs)
	e.Cells[0].Planned = 10
	o := Summarise(e).Outcomes[0]
	if got := []int{o.Feasible, o.Infeasible, o.Failed, o.Invalid, o.Missing, o.Hits}; !slices.Equal(got, []int{3, 2, 1, 1, 3, 1}) {
		t.Errorf("the counts are %v", got)
	}
	got := fmt.Sprintf("%.4f", []float64{o.Best, o.Median, o.Worst, o.Mean, o.SD, o.BestDev, o.MeanDev, o.Violation, o.Seconds})
	if want := "[100.0000 110.0000 130.0000 113.3333 15.2753 0.0000 13.3333 3.5000 1.0000]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDeviation(t *testing.T) {
	for _, c := range []struct {
		maximise              bool
		cost, reference, want float64
	}{
		{false, 110, 100, 10}, {false, 90, 100, -10}, {false, -90, -100, 10},
		{true, 90, 100, 10}, {true, -110, -100, 10},
		{false, 0, 0, 0}, {false, 5, 0, math.NaN()},
		{false, 0.1 + 0.7 + 0.2, 1 + 1e-15, 0},
	} {
		if got := (&Experiment{Maximise: c.maximise}).Deviation(c.cost, c.reference); fmt.Sprint(got) != fmt.Sprint(c.want) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
	if e := new(Experiment); !e.Better(1e15, 1e15+1) {
		t.Error("large whole costs that differ by 1 count as equal")
	}
}

func TestReferences(t *testing.T) {
	proving := func(cost, bound float64) []Run {
		runs := costs(cost)
		runs[0].Bound, runs[0].Optimal = bound, bound == cost
		return runs
	}
	for name, c := range map[string]struct {
		known         *Reference
		runs          []Run
		want          Reference
		records       int
		contradiction string
	}{
		"nothing known":         {nil, costs(120, 110), Reference{110, BestFound}, 0, ""},
		"best known not met":    {&Reference{100, BestKnown}, costs(110), Reference{100, BestKnown}, 0, ""},
		"best known beaten":     {&Reference{100, BestKnown}, costs(95, 90), Reference{100, BestKnown}, 1, ""},
		"optimum beaten":        {&Reference{100, Optimum}, costs(99), Reference{100, Optimum}, 0, "beats the proven optimum 100"},
		"proved here":           {nil, proving(100, 100), Reference{100, Optimum}, 0, ""},
		"a record, proved":      {&Reference{100, BestKnown}, proving(90, 90), Reference{90, Optimum}, 1, ""},
		"a bound meets it":      {&Reference{100, BestKnown}, proving(105, 100), Reference{100, Optimum}, 0, ""},
		"a loose bound":         {nil, proving(105, 100), Reference{105, BestFound}, 0, ""},
		"a proof beaten":        {nil, append(proving(100, 100), costs(98)...), Reference{98, BestFound}, 0, "the proof is wrong"},
		"a proof above the one": {&Reference{90, BestKnown}, proving(100, 100), Reference{90, BestKnown}, 0, "the reference or the proof"},
		"an invalid run":        {&Reference{100, Optimum}, []Run{{Status: Invalid, Cost: 1, Bound: 500}}, Reference{100, Optimum}, 0, ""},
	} {
		s := Summarise(oneInstance(c.known, c.runs))
		said := strings.Join(s.Contradictions, "")
		if s.References[0] != c.want || len(s.Records) != c.records || !strings.Contains(said, c.contradiction) || c.contradiction == "" && said != "" {
			t.Errorf("%s: got %v, %d records and %q", name, s.References[0], len(s.Records), said)
		}
	}
}

func TestAmongMeasuresFromItsOwnAlgorithms(t *testing.T) {
	s := Summarise(oneInstance(&Reference{50, Optimum}, costs(60), costs(100, 120), costs(110), costs(-1)))
	found := s.Among([]int{1, 2, 3})
	if found.References[0] != (Reference{100, BestFound}) || found.Outcome(0, 1).Hits != 1 || found.Outcome(0, 2).MeanDev != 10 {
		t.Errorf("got %v and %+v", found.References, found.Outcomes)
	}
	if none := s.Among([]int{3}).References[0]; !math.IsNaN(none.Cost) || s.References[0].Cost != 50 {
		t.Errorf("without a feasible run the reference is %v, and the whole summary's is %v", none, s.References[0])
	}
}

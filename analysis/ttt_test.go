package analysis

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/tourbench/tourbench/analysis/internal/rtest"
	"github.com/tourbench/tourbench/internal/publicdata"
)

var (
	timesA = Times{Hits: []float64{0.8, 1.1, 1.5, 2.0, 2.6, 3.3, 4.1, 5.4, 7.2, 11.0}}
	timesB = Times{Hits: []float64{1.9, 2.4, 3.0, 3.9, 4.8, 6.1, 7.7, 9.5, 12.6, 18.3}}
)

func TestFitThroughQuartiles(t *testing.T) {
	for _, c := range []struct {
		times      Times
		positions  Positions
		mu, lambda float64
	}{
		{timesA, PaperPositions, 0.481143, 3.541609},
		{timesA, TTTPlotsPositions, 0.299105, 4.657717},
		{timesB, TTTPlotsPositions, 0.977440, 7.844577},
		// A miss beyond the upper quartile is as good as a slow hit.
		{Times{Hits: timesA.Hits[:9], Misses: []float64{8}}, PaperPositions, 0.481143, 3.541609},
	} {
		fit, err := c.times.Fit(c.positions)
		if err != nil || fit.Censored || math.Abs(fit.Mu-c.mu) > 1e-6 || math.Abs(fit.Lambda-c.lambda) > 1e-6 {
			t.Errorf("%v, %s: got %+v, %v; want μ %v and λ %v", c.times, c.positions, fit, err, c.mu, c.lambda)
		}
	}
	fit, _ := timesA.Fit(PaperPositions)
	if last := timesA.QQ(fit, PaperPositions)[9]; math.Abs(last.Band-3.541609*math.Sqrt(19.0/11)) > 1e-5 {
		t.Errorf("the last point of the Q-Q plot is %+v", last)
	}
}

func TestNoUsableFit(t *testing.T) {
	for want, times := range map[string]Times{
		"at least 4":    {Hits: []float64{1, 2, 3}},
		"quartiles":     {Hits: []float64{1, 2, 2, 2, 2, 2, 2, 9}},
		"equally long":  {Hits: []float64{2, 2, 2, 2}, Misses: []float64{5, 5, 5}},
		"by themselves": {Hits: []float64{1, 2, 3, 4}, Misses: []float64{5, math.Inf(1)}},
	} {
		if fit, err := times.Fit(PaperPositions); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %+v, %v; want an error with %q", times, fit, err, want)
		}
	}
}

func TestAgreesWithTTTPlots(t *testing.T) {
	read := func(name string) (numbers []float64) {
		content, err := os.ReadFile(publicdata.Path(t, "ttt", name+".dat"))
		if err != nil {
			t.Fatal(err)
		}
		for word := range strings.FieldsSeq(string(content)) {
			v, err := strconv.ParseFloat(word, 64)
			if err != nil {
				t.Fatal(err)
			}
			numbers = append(numbers, v)
		}
		return numbers
	}
	for _, name := range []string{"kroA100_0.05", "si1032_0.1", "st70_0.01"} {
		times := Times{Hits: slices.Sorted(slices.Values(read(name)))}
		fit, err := times.Fit(TTTPlotsPositions)
		if err != nil {
			t.Fatal(err)
		}
		ours := map[string][]float64{}
		p := times.probabilities(TTTPlotsPositions)
		for k, point := range times.QQ(fit, TTTPlotsPositions) {
			ours["-ee"] = append(ours["-ee"], point.Measured, p[k])
			ours["-el"] = append(ours["-el"], point.Quantile, point.Measured)
			ours["-tl"] = append(ours["-tl"], point.Quantile, point.Fitted)
		}
		for output, got := range ours {
			if want := read(name + output); !floats.EqualApprox(got, want, 1e-11) {
				t.Errorf("%s%s: got %v, want %v", name, output, got, want)
			}
		}
	}
}

func TestFaster(t *testing.T) {
	never := math.Inf(1)
	for name, c := range map[string]struct {
		a, b             Times
		first, undecided float64
	}{
		"a against b":            {timesA, timesB, 0.71, 0},
		"a against itself":       {timesA, timesA, 0.5, 0},
		"a hit before a cut":     {Times{Hits: []float64{1}}, Times{Misses: []float64{1}}, 1, 0},
		"a hit after a cut":      {Times{Hits: []float64{2}}, Times{Misses: []float64{1}}, 0.5, 1},
		"a hit against a no-hit": {Times{Hits: []float64{2}}, Times{Misses: []float64{never}}, 1, 0},
		"two misses":             {Times{Hits: []float64{1}, Misses: []float64{5}}, Times{Misses: []float64{5}}, 0.75, 0.5},
	} {
		first, undecided := Faster(c.a, c.b)
		second, _ := Faster(c.b, c.a)
		if first != c.first || undecided != c.undecided || math.Abs(first+second-1) > 1e-15 {
			t.Errorf("%s: got %v (reversed, %v) with %v undecided; want %v and %v", name, first, second, undecided, c.first, c.undecided)
		}
	}
}

func TestCensoringAgreesWithR(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var r rtest.Checks
	censored := func(grain float64) (times Times, all, events string) {
		for range 40 {
			need, allowed := 1+3*random.ExpFloat64(), 0.5+8*random.Float64()
			if need <= allowed {
				times.Hits = append(times.Hits, math.Ceil(need/grain)*grain)
			} else {
				times.Misses = append(times.Misses, math.Ceil(allowed/grain)*grain)
			}
		}
		slices.Sort(times.Hits)
		slices.Sort(times.Misses)
		return times, rtest.Vector(slices.Concat(times.Hits, times.Misses)), fmt.Sprintf("rep(1:0, c(%d, %d))", len(times.Hits), len(times.Misses))
	}
	for _, grain := range []float64{1.0 / (1 << 20), 0.5} { // without ties, and with
		a, all, events := censored(grain)
		var steps []float64
		for k, reached := range a.kaplanMeier() {
			if k+1 == len(a.Hits) || a.Hits[k+1] > a.Hits[k] {
				steps = append(steps, reached)
			}
		}
		r.Add(fmt.Sprintf("1 - summary(survfit(Surv(%s, %s) ~ 1))$surv", all, events), steps...)

		fit, err := a.Fit(PaperPositions)
		if err != nil || !fit.Censored || fit.Mu != a.Hits[0] {
			t.Fatalf("got %+v, %v", fit, err)
		}
		r.Add(fmt.Sprintf("exp(coef(survreg(Surv(pmax(%s - %v, 1e-9), %s) ~ 1, dist = 'exponential')))", all, fit.Mu, events), fit.Lambda)

		b, allB, eventsB := censored(grain)
		first, _ := Faster(a, b)
		r.Add(fmt.Sprintf("0.5 - diff(concordance(Surv(c(%s, %s), c(%s, %s)) ~ rep(0:1, each = 40))$count[1:2]) / 3200", all, allB, events, eventsB), first)
	}
	r.Run(t, 1e-6, "survival")
}

// descent is a run that gains 10 each second, and each 100 evaluations, from
// 130 down to its cost.
func descent(cost, seconds float64, stoppedBy string) Run {
	run := Run{Status: OK, Cost: cost, Bound: math.NaN(), StoppedBy: stoppedBy, Seconds: seconds, Evaluations: int64(100 * seconds)}
	for k := 1.0; 140-10*k >= cost; k++ {
		run.Trace = append(run.Trace, Improvement{k, int64(100 * k), 140 - 10*k})
	}
	return run
}

func TestTimesTo(t *testing.T) {
	e := &Experiment{Algorithms: []Algorithm{{}}}
	cell := &Cell{Budget: Budget{Time: 10 * time.Second}, Runs: []Run{
		descent(100, 10, "time"), descent(120, 10, "time"), descent(110, 5, "finished"),
		descent(130, 2, "finished"), descent(130, 9.5, "finished"),
		{Status: Infeasible, Cost: math.NaN(), Seconds: 10, Evaluations: 1000, StoppedBy: "time"},
		{Status: Failed}, {Status: Invalid, Trace: []Improvement{{0.1, 1, 0}}},
	}}
	times, err := e.TimesTo(cell, 110, Time)
	if err != nil || !slices.Equal(times.Hits, []float64{3, 3}) || !slices.Equal(times.Misses, []float64{9.5, 10, 10, math.Inf(1)}) {
		t.Fatalf("got %+v, %v", times, err)
	}
	if p := times.probabilities(PaperPositions); p[1] != 0.25 || times.Expected() != 37.5/2 || !math.IsInf(times.Median(), 1) {
		t.Errorf("positions %v, expected time %v, median %v", p, times.Expected(), times.Median())
	}
	if times, _ = e.TimesTo(cell, 120, Evaluations); !slices.Equal(times.Hits, []float64{200, 200, 200}) {
		t.Errorf("in evaluations, got %+v", times)
	}
	e.Maximise = true
	if times, _ = e.TimesTo(cell, 125, Time); len(times.Hits) != 5 || times.Median() != 1 {
		t.Errorf("where higher is better, got %+v", times)
	}
}

func TestRunsThatCannotAnswer(t *testing.T) {
	e := &Experiment{Algorithms: []Algorithm{{}, {Imported: true}}}
	stopped := Cell{Budget: Budget{Target: new(115.0)}, Runs: []Run{descent(110, 3, "target"), descent(130, 9, "time")}}
	for _, target := range []float64{110, 115, 125} {
		if times, err := e.TimesTo(&stopped, target, Evaluations); err != nil || len(times.Hits) != 1 {
			t.Errorf("target %v: got %+v, %v", target, times, err)
		}
	}
	for want, cell := range map[string]Cell{
		"stopped at the looser target 115": stopped,
		"imported":                         {Algorithm: 1, Runs: []Run{{Status: OK}}},
		"no traces":                        {Runs: []Run{{Status: OK}}},
		"does not count evaluations":       {Runs: []Run{{Status: OK, Trace: []Improvement{{Seconds: 1}}}}},
		"no finished run":                  {Runs: []Run{{Status: Failed}}},
	} {
		if _, err := e.TimesTo(&cell, 100, Evaluations); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

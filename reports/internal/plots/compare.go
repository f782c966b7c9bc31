package plots

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/reports/internal/chart"
)

// basis is what a profile or a ranking compares.
type basis struct {
	analysis.Criterion
	words string
	// value is NaN where the runs of an outcome did not record it.
	value func(*analysis.Outcome) float64
}

var bases = map[string]basis{
	"cost":        {analysis.ByMeanCost, "mean cost", nil},
	"best":        {analysis.ByBestCost, "best cost", nil},
	"time":        {analysis.BySeconds, "mean time", func(o *analysis.Outcome) float64 { return o.Seconds }},
	"evaluations": {analysis.ByEvaluations, "mean evaluations", func(o *analysis.Outcome) float64 { return o.Evaluations }},
	"seconds_to_best": {analysis.BySecondsToBest, "mean time to the best solution", func(o *analysis.Outcome) float64 {
		if o.Feasible == 0 {
			return 0
		}
		return o.SecondsToBest
	}},
}

// compared levels the view for a comparison, and reports whether one is left.
func (v *view) compared(most int) (basis, bool) {
	b, axis := bases[v.Plot.On], analysis.Axis(v.Plot.On)
	v.require(func(o *analysis.Outcome) error {
		switch {
		case len(v.Plot.Targets) > 0:
			return v.Untraced(o.Cell, axis)
		case b.value != nil && math.IsNaN(b.value(o)):
			return errors.New("no " + b.words + " is recorded")
		}
		return nil
	})
	if !v.level(most) {
		return b, false
	}
	for _, target := range v.Plot.Targets {
		var curves []curve
		curves, v.algorithms = v.curves(target, axis)
		times := map[*analysis.Outcome]analysis.Times{}
		for k, a := range v.algorithms {
			for part, i := range v.instances {
				times[v.Outcome(i, a)] = curves[k].parts[part]
			}
		}
		b = basis{Criterion: analysis.ByExpectedEffort(times), words: "expected " + v.Plot.On + " to target"}
		if v.note("Target: %s.", v.goal(target)); target.Relative {
			v.noteReferences()
		}
	}
	if len(v.algorithms) < 2 || len(v.instances) < 2 {
		v.warn("few", fmt.Sprintf("it needs 2 algorithms on 2 instances, but has %d on %d", len(v.algorithms), len(v.instances)))
		return b, false
	}
	return b, true
}

func (v *view) profile() {
	by, ok := v.compared(mostCurves)
	if !ok {
		return
	}
	x, column := chart.Axis{Label: "Distance from the best algorithm's " + by.words + " (%)", Scale: v.xScale(chart.Auto), Include: []float64{0}}, "distance"
	if by.Effort {
		x, column = chart.Axis{Label: "Ratio to the best algorithm's " + by.words, Scale: v.xScale(chart.Log), Include: []float64{1}}, "ratio"
	}
	panel := chart.Panel{X: x, Y: chart.Axis{Label: "Share of the instances", Scale: chart.Linear, Include: []float64{0, 1}}}
	s := sheet{title: fmt.Sprintf("Performance profile of %s on %s", by.words, v.on()), points: newTable("algorithm", column, "share")}
	for k, distances := range v.Profile(v.instances, v.algorithms, by.Criterion) {
		a := v.algorithms[k]
		line := chart.Line{Style: chart.StyleOf(a), Steps: true, Points: []chart.Point{{X: x.Include[0]}}}
		for i, d := range distances {
			if !math.IsInf(d, 1) && (i+1 == len(distances) || distances[i+1] > d) {
				share := float64(i+1) / float64(len(distances))
				line.Points = append(line.Points, chart.Point{X: d, Y: share})
				s.points.Row(v.label(a), escape.Number(d), escape.Number(share))
			}
		}
		if len(line.Points) > 1 && line.Points[1].X == x.Include[0] {
			line.Points = line.Points[1:]
			line.Markers = line.Points
		} else {
			line.Markers = line.Points[1:]
		}
		line.Points = append(line.Points, chart.Point{X: math.Inf(1), Y: line.Points[len(line.Points)-1].Y})
		panel.Marks, s.chart.Legend = append(panel.Marks, line), append(s.chart.Legend, v.series(a))
	}
	s.caption = "The share of instances on which an algorithm is within some distance of the best of these algorithms; higher is better. " +
		"A curve starts at the share on which it is the best. It stays below 1 if the algorithm misses a target, or is feasible less often than the best."
	s.chart.Panels = []chart.Panel{panel}
	v.print(s)
}

func (v *view) criticalDifference() {
	by, ok := v.compared(mostRows)
	if !ok {
		return
	}
	ranking := v.RankingBy(v.instances, v.algorithms, by.Criterion)
	if math.IsNaN(ranking.P) {
		v.warn("untestable", fmt.Sprintf("on %s, the algorithms all tie, or the instances are too few for a test", v.on()))
		return
	}
	ranks := &chart.Ranks{Critical: ranking.CriticalDifference(), Bars: ranking.Alike()}
	s := sheet{title: fmt.Sprintf("Mean ranks by %s on %s", by.words, v.on()), points: newTable("algorithm", "mean_rank", "critical_difference", "instances", "p")}
	for _, place := range ranking.Places {
		ranks.Places = append(ranks.Places, chart.Place{Label: v.label(place.Algorithm), Rank: place.MeanRank, Style: chart.StyleOf(place.Algorithm)})
		s.points.Row(v.label(place.Algorithm), escape.Number(place.MeanRank), escape.Number(ranks.Critical), strconv.Itoa(len(v.instances)), escape.Number(ranking.P))
	}
	p := "= " + chart.Number(ranking.P, 2)
	if ranking.P < 1e-4 {
		p = "< 0.0001"
	}
	s.caption = fmt.Sprintf("Rank 1 is the best. A bar joins algorithms that cannot be told apart at the 5%% level: all of them if Friedman's test "+
		"finds no difference (here p %s), else those closer than Nemenyi's critical difference, CD.", p)
	if len(v.instances) < analysis.LeastInstances {
		v.note("On so few instances, both tests are rough approximations.")
	}
	s.chart.Panels = []chart.Panel{{Ranks: ranks}}
	v.print(s)
}

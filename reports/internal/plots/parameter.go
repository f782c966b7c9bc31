package plots

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/reports/internal/chart"
)

type measure struct {
	label  string
	higher bool // is better
	of     func(*analysis.Outcome) float64
}

func percentOfRuns(n int, o *analysis.Outcome) float64 {
	return 100 * float64(n) / float64(o.Results())
}

var measures = map[string]measure{
	"mean_dev":        {"Mean deviation (%)", false, func(o *analysis.Outcome) float64 { return o.MeanDev }},
	"best_dev":        {"Deviation of the best run (%)", false, func(o *analysis.Outcome) float64 { return o.BestDev }},
	"hit_rate":        {"Runs that reach the reference (%)", true, func(o *analysis.Outcome) float64 { return percentOfRuns(o.Hits, o) }},
	"feasible_share":  {"Feasible runs (%)", true, func(o *analysis.Outcome) float64 { return percentOfRuns(o.Feasible, o) }},
	"seconds":         {"CPU time (s)", false, func(o *analysis.Outcome) float64 { return o.Seconds }},
	"seconds_to_best": {"CPU time to the best solution (s)", false, func(o *analysis.Outcome) float64 { return o.SecondsToBest }},
	"evaluations":     {"Evaluations", false, func(o *analysis.Outcome) float64 { return o.Evaluations }},
}

// Beyond these numbers of settings, intervals and tiles cannot be read.
const (
	mostIntervals = 30
	mostTiles     = 2500
)

func (v *view) parameters() {
	sweeps := v.sweeps()
	if len(sweeps) == 0 {
		v.warn("unswept", fmt.Sprintf("on %s, no algorithm has runs with several values of its parameters", v.on()))
	}
	for _, sw := range limited(v.entry, sweeps, "sweeps") {
		part, most := v.part(sw.algorithms), math.MaxInt
		if sw.subject == "" {
			most = mostCurves
		}
		if part.level(most) {
			part.parameter(sw)
		}
	}
}

func (v *view) parameter(sw sweep) {
	m := measures[v.Plot.Measure]
	v.keepMeasured(m)
	var names []string
	for _, key := range sw.keys {
		names = append(names, key.Name)
	}
	s := sheet{
		name:    strings.TrimPrefix(sw.subject+"-"+strings.Join(names, "-"), "-"),
		title:   fmt.Sprintf("The effect of %s on %s", strings.Join(names, " and "), v.on()),
		caption: m.label + ", averaged over the instances.",
		points:  newTable(slices.Concat([]string{"algorithm"}, names, []string{"instances", v.Plot.Measure, "low", "high"})...),
	}
	if sw.subject != "" {
		s.title = fmt.Sprintf("%s: the effect of %s on %s", sw.subject, strings.Join(names, " and "), v.on())
	}
	if len(v.instances) == 1 {
		s.caption = m.label + "."
	}
	draw := v.lines
	if len(sw.keys) == 2 {
		draw = v.heatMap
	}
	if !draw(&s, sw, m) {
		v.warn(s.name, fmt.Sprintf("on %s, no setting of %s has %s on every instance", v.on(), strings.Join(names, " and "), v.Plot.Measure))
		return
	}
	if strings.HasSuffix(v.Plot.Measure, "_dev") || v.Plot.Measure == "hit_rate" {
		v.noteReferences()
	}
	v.print(s)
}

// keepMeasured leaves out the instances on which no algorithm has a measure, or
// on which a reference of 0 gives it only to the best.
func (v *view) keepMeasured(m measure) {
	deviation, infeasible := strings.HasSuffix(v.Plot.Measure, "_dev"), 0
	kept := slices.DeleteFunc(slices.Clone(v.instances), func(i int) bool {
		measured := false
		for _, a := range v.algorithms {
			o := v.Outcome(i, a)
			measured, infeasible = measured || !math.IsNaN(m.of(o)), infeasible+o.Infeasible
		}
		return !measured || deviation && v.References[i].Cost == 0
	})
	if len(kept) > 0 && len(kept) < len(v.instances) {
		v.note("Left out: %s without this measure.", plural(len(v.instances)-len(kept), "instance"))
		v.instances = kept
	}
	if deviation && infeasible > 0 {
		v.note("Left out: %s.", plural(infeasible, "infeasible run"))
	}
}

// noteEffect says what the mean of an effect hides.
func (v *view) noteEffect(e effect) {
	if e.variants > 1 {
		v.note("Variants that differ only in other parameters are averaged.")
	}
	if slices.ContainsFunc(e.byInstance, math.IsNaN) {
		v.note("A setting is not shown if it lacks the measure on some instance.")
	}
}

// lines draws one line through a family, or a line for each algorithm over an
// instance option. It reports whether there is any point.
func (v *view) lines(s *sheet, sw sweep, m measure) (drawn bool) {
	settings := v.settings(sw.keys[0], v.algorithms)
	panel := chart.Panel{
		X: chart.Axis{Label: sw.keys[0].Name, Scale: v.xScale(chart.Auto)},
		Y: chart.Axis{Label: m.label, Scale: chart.Scale(v.Plot.YScale)},
	}
	if slices.ContainsFunc(settings, func(setting string) bool { return math.IsNaN(numberOf(setting)) }) {
		panel.X.Names = settings
	}
	add := func(label string, algorithms []int, style chart.Style, intervals bool) {
		effects, line := v.effects(sw.keys, algorithms, m.of), chart.Line{Style: style}
		for k, setting := range settings {
			e, x := effects[[2]string{setting}], numberOf(setting)
			if panel.X.Names != nil {
				x = float64(k)
			}
			y, low, high := mean(e.byInstance), math.NaN(), math.NaN()
			if v.noteEffect(e); intervals && !math.IsNaN(y) {
				_, low, high = analysis.MeanInterval(e.byInstance)
			}
			s.points.Row(label, setting, strconv.Itoa(len(e.byInstance)), escape.Number(y), escape.Number(low), escape.Number(high))
			if !math.IsNaN(low) {
				panel.Marks = append(panel.Marks, chart.Bar{X: x, Low: low, High: high, Style: style})
				v.note("Bars are 95%% intervals of the mean over the instances.")
			}
			if !math.IsNaN(y) {
				line.Points, drawn = append(line.Points, chart.Point{X: x, Y: y}), true
			}
		}
		if panel.X.Names == nil || sw.subject == "" { // names have no order to draw a line along
			panel.Marks = append(panel.Marks, line)
		}
		panel.Marks = append(panel.Marks, chart.Dots{Points: line.Points, Style: style})
	}
	if sw.subject != "" {
		add(sw.subject, v.algorithms, chart.Ink, len(settings) <= mostIntervals)
	} else {
		for _, a := range v.algorithms {
			add(v.label(a), []int{a}, chart.StyleOf(a), false)
			s.chart.Legend = append(s.chart.Legend, v.series(a))
		}
	}
	s.chart.Panels = []chart.Panel{panel}
	return drawn
}

// heatMap reports whether any tile has a value.
func (v *view) heatMap(s *sheet, sw sweep, m measure) bool {
	columns, rows := v.settings(sw.keys[0], v.algorithms), v.settings(sw.keys[1], v.algorithms)
	if len(columns)*len(rows) > mostTiles {
		v.warn(s.name, fmt.Sprintf("a heat map holds at most %d settings, not %d by %d; plot each parameter alone", mostTiles, len(columns), len(rows)))
		return false
	}
	effects := v.effects(sw.keys, v.algorithms, m.of)
	var values []float64
	least, most := math.Inf(1), math.Inf(-1)
	for _, row := range rows {
		for _, column := range columns {
			e, ran := effects[[2]string{column, row}]
			value := mean(e.byInstance)
			if values = append(values, value); !math.IsNaN(value) {
				least, most = min(least, value), max(most, value)
			}
			if v.noteEffect(e); ran {
				s.points.Row(sw.subject, column, row, strconv.Itoa(len(e.byInstance)), escape.Number(value), "", "")
			}
		}
	}
	if least > most {
		return false
	}
	best, worst := least, most
	if m.higher {
		best, worst = most, least
	}
	panel := chart.Panel{Title: m.label, X: chart.Axis{Label: sw.keys[0].Name, Names: columns}, Y: chart.Axis{Label: sw.keys[1].Name, Names: rows}}
	for k, value := range values {
		tile := chart.Tile{Column: k % len(columns), Row: k / len(columns), Share: value, Text: "–", Framed: value == best && best != worst}
		if !math.IsNaN(value) {
			tile.Share, tile.Text = math.Abs(value-best)/max(most-least, math.SmallestNonzeroFloat64), chart.Number(value, 3)
		}
		panel.Marks = append(panel.Marks, tile)
	}
	for share := 0.0; share <= 1 && best != worst; share += 0.25 {
		s.chart.Legend = append(s.chart.Legend, chart.Entry{Label: chart.Number(best+share*(worst-best), 3), Fill: chart.Shade(share)})
	}
	if best != worst {
		s.caption += " Lighter is better, and the best setting is framed."
	}
	s.chart.Panels = []chart.Panel{panel}
	return true
}

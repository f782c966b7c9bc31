package plots

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/reports/internal/chart"
)

func (v *view) convergence() {
	y := v.deviationAxis(v.Plot.YScale)
	if v.requireTraces(); !v.level(mostCurves) {
		return
	}
	effort, column := effortWords(v.axis())
	x := chart.Axis{Label: effort, Scale: v.xScale(chart.Log)}
	s := sheet{title: "Convergence on " + v.on(), points: newTable("algorithm", column, "lower_quartile", "median", "upper_quartile")}
	var bands, lines []chart.Mark
	for _, a := range v.algorithms {
		stages, err := v.Convergence(v.Column(a, v.instances), v.axis(), x.Scale == chart.Linear)
		if err != nil {
			v.leaveOut([]int{a}, "", err.Error())
			continue
		}
		line, band := chart.Line{Style: chart.StyleOf(a)}, chart.Band{Style: chart.StyleOf(a)}
		for _, stage := range stages {
			q, number := stage.Deviation, escape.Number
			s.points.Row(v.label(a), number(stage.Effort), number(q[0]), number(q[1]), number(q[2]))
			if at := func(y float64) chart.Point { return chart.Point{X: stage.Effort, Y: y} }; !math.IsInf(q[1], 1) {
				line.Points, band.Low, band.High = append(line.Points, at(q[1])), append(band.Low, at(q[0])), append(band.High, at(q[2]))
			}
		}
		if line.Markers = line.Points; len(line.Points) == 0 {
			v.leaveOut([]int{a}, "", "no more than half of the runs are feasible")
			continue
		}
		bands, lines, s.chart.Legend = append(bands, band), append(lines, line), append(s.chart.Legend, v.series(a))
	}
	if len(lines) == 0 {
		return
	}
	s.caption = "The median deviation of the best solution so far, in a band from the lower to the upper quartile. " +
		"A line starts once most runs have a feasible solution, and a run that has ended keeps its cost."
	s.chart.Panels = []chart.Panel{{X: x, Y: y, Marks: append(bands, lines...)}}
	v.noteReferences()
	v.print(s)
}

func (v *view) boxes() {
	panel := chart.Panel{X: v.deviationAxis(v.Plot.XScale)}
	if !v.level(mostRows) {
		return
	}
	s := sheet{title: "Deviations on " + v.on(), points: newTable("algorithm", "runs", "feasible",
		"least", "lower_whisker", "lower_quartile", "median", "upper_quartile", "upper_whisker", "most")}
	for k, a := range v.algorithms {
		b, name := v.Box(v.Column(a, v.instances)), v.label(a)
		values := [5]float64{b.Low, b.Quartiles[0], b.Quartiles[1], b.Quartiles[2], b.High}
		figures := make([]string, 7)
		if b.Feasible > 0 {
			panel.Marks = append(panel.Marks, chart.Box{Row: float64(len(v.algorithms) - 1 - k), Values: values, Outliers: b.Outliers, Style: chart.StyleOf(a)})
			for i, value := range slices.Concat([]float64{b.Least}, values[:], []float64{b.Most}) {
				figures[i] = escape.Number(value)
			}
		}
		s.points.Row(append([]string{name, strconv.Itoa(b.Runs), strconv.Itoa(b.Feasible)}, figures...)...)
		if b.Feasible < b.Runs {
			name += fmt.Sprintf(" (%d/%d feasible)", b.Feasible, b.Runs)
		}
		panel.Y.Names = append(panel.Y.Names, name)
	}
	if len(panel.Marks) == 0 {
		v.warn("infeasible", fmt.Sprintf("on %s, no run is feasible", v.on()))
		return
	}
	slices.Reverse(panel.Y.Names)
	s.caption = "The deviations of the feasible runs: the median, a box between the quartiles, " +
		"whiskers to the last run within 1.5 times its length, and the runs beyond."
	s.chart.Panels = []chart.Panel{panel}
	v.noteReferences()
	v.print(s)
}

package plots

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/chart"
)

// mostDotted is the size above which dots on its vertices would hide a tour.
const mostDotted = 1000

// bestTour returns the best run of an outcome if its tour can be drawn, or nil.
func bestTour(in *analysis.Instance, o *analysis.Outcome) *analysis.Run {
	for i := range o.Runs {
		run := &o.Runs[i]
		if run.Status == analysis.OK && run.Cost == o.Best && len(run.Tour) > 0 && slices.Min(run.Tour) >= 1 && slices.Max(run.Tour) <= len(in.Points) {
			return run
		}
	}
	return nil
}

func (v *view) tour() {
	instance := v.instances[0]
	in := &v.Instances[instance]
	var best *analysis.Run
	finder := 0
	for _, a := range v.algorithms {
		if o := v.Outcome(instance, a); o != nil {
			if run := bestTour(in, o); run != nil && (best == nil || v.Better(run.Cost, best.Cost)) {
				best, finder = run, a
			}
		}
	}
	place := func(vertex int) chart.Point { return chart.Point(in.Points[vertex-1]) }
	s := sheet{points: newTable("position", "vertex", "x", "y", "car")}
	row := func(position string, vertex int, car string) {
		s.points.Row(position, strconv.Itoa(vertex), escape.Number(place(vertex).X), escape.Number(place(vertex).Y), car)
	}

	var stops, skipped []chart.Point
	visited := make([]bool, len(in.Points)+1)
	hasCars := len(best.Cars) == len(best.Tour)
	for k, vertex := range best.Tour {
		car := ""
		if hasCars {
			car = strconv.Itoa(best.Cars[k])
		}
		stops, visited[vertex] = append(stops, place(vertex)), true
		row(strconv.Itoa(k+1), vertex, car)
	}
	for vertex := 1; vertex <= len(in.Points); vertex++ {
		if !visited[vertex] {
			skipped = append(skipped, place(vertex))
			row("", vertex, "")
		}
	}

	panel, round := chart.Panel{Map: true}, append(slices.Clone(stops), stops[0])
	if hasCars {
		panel.Marks, s.chart.Legend = legsByCar(round, best.Cars)
	} else {
		style := chart.StyleOf(finder)
		panel.Marks, s.chart.Legend = []chart.Mark{chart.Line{Points: round, Style: style}}, []chart.Entry{{Label: v.label(finder), Style: style, Line: true}}
	}
	dots := func(label string, points []chart.Point, style chart.Style) {
		if len(points) > 0 {
			panel.Marks = append(panel.Marks, chart.Dots{Points: points, Style: style})
			s.chart.Legend = append(s.chart.Legend, chart.Entry{Label: label, Style: style, Marker: true})
		}
	}
	dots("not visited", skipped, chart.Faint)
	if len(stops) <= mostDotted {
		dots("visited", stops, chart.Spot)
	}
	dots("start", stops[:1], chart.Flag)

	s.title = fmt.Sprintf("The best tour found on %s: cost %s", in.Name, text.FormatNumber(best.Cost))
	s.caption = fmt.Sprintf("Found by %s. It visits %d of %d vertices.", v.label(finder), len(stops), len(in.Points))
	s.chart.Panels = []chart.Panel{panel}
	v.noteReferences()
	v.print(s)
}

// legsByCar draws a line for each stretch of a closed tour in one car.
func legsByCar(round []chart.Point, cars []int) (marks []chart.Mark, legend []chart.Entry) {
	from := 0
	for k, car := range cars {
		if k+1 == len(cars) || cars[k+1] != car {
			style := chart.StyleOf(max(0, car-1))
			marks = append(marks, chart.Line{Points: round[from : k+2], Style: style})
			legend, from = append(legend, chart.Entry{Label: fmt.Sprintf("car %d", car), Style: style, Line: true}), k+1
		}
	}
	return marks, legend
}

package plots

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/chart"
	"github.com/tourbench/tourbench/spec"
)

// curve is the efforts that one algorithm took to reach a target.
type curve struct {
	label string
	style chart.Style
	parts []analysis.Times // one for each instance
}

func (c curve) count() (hits, runs int) {
	for _, t := range c.parts {
		hits, runs = hits+len(t.Hits), runs+t.N()
	}
	return hits, runs
}

func (c curve) legend() chart.Entry {
	hits, runs := c.count()
	return chart.Entry{Label: fmt.Sprintf("%s (%d/%d)", c.label, hits, runs), Style: c.style, Line: true, Marker: true}
}

// faster is analysis.Faster, averaged over the instances.
func (c curve) faster(other curve) (pFirst, undecided float64) {
	for k := range c.parts {
		p, u := analysis.Faster(c.parts[k], other.parts[k])
		pFirst, undecided = pFirst+p, undecided+u
	}
	return pFirst / float64(len(c.parts)), undecided / float64(len(c.parts))
}

// marks draws the hits as a stair, which runs on for as long as any run that
// missed was watched. With a fit, it draws them as points along its line.
func (c curve) marks(hits []analysis.Hit, fit *analysis.Fit) []chart.Mark {
	points := make([]chart.Point, len(hits))
	height, end := 0.0, math.Inf(-1)
	for k, hit := range hits {
		points[k], height, end = chart.Point{X: hit.Effort, Y: hit.Probability}, hit.Probability, hit.Effort
	}
	if fit != nil {
		return []chart.Mark{chart.Line{Points: fitted(*fit, hits[0].Effort, end), Style: c.style}, chart.Dots{Points: points, Style: c.style}}
	}
	for _, t := range c.parts {
		if len(t.Misses) > 0 {
			end = max(end, t.Misses[len(t.Misses)-1])
		}
	}
	start, last := chart.Point{X: math.Inf(-1)}, chart.Point{X: end, Y: height}
	stair := chart.Line{Style: c.style, Steps: true, Markers: []chart.Point{last}}
	if len(points) > 0 {
		start.X, stair.Markers = points[0].X, points
	}
	stair.Points = slices.Concat([]chart.Point{start}, points, []chart.Point{last})
	return []chart.Mark{stair}
}

// fitted follows a distribution at steps that are fine on either scale.
func fitted(fit analysis.Fit, first, last float64) []chart.Point {
	const steps = 200
	from := fit.Mu
	if from < first/2 {
		from = first
	}
	points := make([]chart.Point, steps+1)
	for k := range points {
		effort := from + (last-from)*math.Pow(float64(k)/steps, 4)
		points[k] = chart.Point{X: effort, Y: fit.Probability(effort)}
	}
	return points
}

func probabilityPanel(effort string, scale chart.Scale) chart.Panel {
	return chart.Panel{
		X: chart.Axis{Label: effort, Scale: scale},
		Y: chart.Axis{Label: "Probability of reaching the target", Scale: chart.Linear, Include: []float64{0, 1}},
	}
}

// targetCost is NaN, which no run reaches, on an instance without a reference.
func (v *view) targetCost(target spec.Target, instance int) float64 {
	reference := v.References[instance].Cost
	if target.Relative && math.IsNaN(reference) {
		return reference
	}
	return target.Cost(reference, v.Maximise)
}

// goal words a target.
func (v *view) goal(target spec.Target) string {
	if !target.Relative {
		return "cost " + target.String()
	}
	words := "the reference"
	if target.Value > 0 {
		words = "within " + target.String() + " of the reference"
	}
	if cost := v.targetCost(target, v.instances[0]); len(v.instances) == 1 && !math.IsNaN(cost) {
		words += " (" + text.FormatNumber(cost) + ")"
	}
	return words
}

// curves reads the efforts to reach a target, for the algorithms that can answer.
func (v *view) curves(target spec.Target, axis analysis.Axis) (curves []curve, algorithms []int) {
	costs := make([]float64, len(v.instances))
	for k, i := range v.instances {
		costs[k] = v.targetCost(target, i)
	}
next:
	for _, a := range v.algorithms {
		c := curve{label: v.label(a), style: chart.StyleOf(a), parts: make([]analysis.Times, len(costs))}
		for k, i := range v.instances {
			var err error
			if c.parts[k], err = v.TimesTo(v.Outcome(i, a).Cell, costs[k], axis); err != nil {
				why := err.Error()
				if len(costs) > 1 {
					why = "on " + v.Instances[i].Name + ", " + why
				}
				v.leaveOut([]int{a}, " for the target "+target.String(), why)
				continue next
			}
		}
		curves, algorithms = append(curves, c), append(algorithms, a)
	}
	return curves, algorithms
}

func (v *view) timeToTarget() {
	if v.requireTraces(); !v.level(mostCurves) {
		return
	}
	effort, column := effortWords(v.axis())
	s := sheet{points: newTable("instance", "target", "algorithm", column, "probability")}
	var races []race
	shown := map[int]bool{}
	for _, target := range v.Plot.Targets {
		curves, algorithms := v.curves(target, v.axis())
		if len(curves) == 0 {
			continue
		}
		for _, a := range algorithms {
			shown[a] = true
		}
		races = append(races, race{target, curves})
		s.chart.Panels = append(s.chart.Panels, v.racePanel(race{target, curves}, effort, s.points))
		if target.Relative {
			v.noteReferences()
		}
	}
	if len(races) == 0 {
		return
	}
	s.title = "Time to target on " + v.on()
	if v.axis() == analysis.Evaluations {
		s.title = "Evaluations to target on " + v.on()
	}
	s.caption = "The share of runs that have reached the target; runs that missed it hold a curve below 1."
	if len(v.instances) > 1 {
		s.caption += " Each instance counts equally."
	}
	if len(races) == 1 {
		s.caption = "Target: " + v.goal(races[0].target) + ". " + s.caption + " The legend counts hits and runs." + odds(races[0].curves)
		for _, c := range races[0].curves {
			s.chart.Legend = append(s.chart.Legend, c.legend())
		}
	} else {
		for _, a := range v.algorithms {
			if shown[a] {
				s.chart.Legend = append(s.chart.Legend, v.series(a))
			}
		}
		shareX(s.chart.Panels, races)
	}
	name := v.print(s)
	for _, r := range races {
		v.tables.add(name, v, r)
	}
}

// race is the curves of one panel.
type race struct {
	target spec.Target
	curves []curve
}

func (v *view) racePanel(r race, effort string, points *table) chart.Panel {
	panel := probabilityPanel(effort, v.xScale(chart.Auto))
	panel.Title = "Target: " + v.goal(r.target)
	reached := false
	for _, c := range r.curves {
		hits := analysis.Pool(c.parts, v.positions())
		for _, hit := range hits {
			points.Row(v.Instances[v.instances[hit.Part]].Name, r.target.String(), c.label, escape.Number(hit.Effort), escape.Number(hit.Probability))
		}
		var fit *analysis.Fit
		if v.Plot.Fit && len(c.parts) == 1 {
			if f, err := c.parts[0].Fit(v.positions()); err == nil {
				fit = &f
				v.note("Points are runs, and smooth lines are shifted exponential distributions fitted to them.")
			} else {
				v.note("No fit for %s: %v.", c.label, err)
			}
		}
		panel.Marks, reached = append(panel.Marks, c.marks(hits, fit)...), reached || len(hits) > 0
	}
	if !reached {
		v.warn("unreached", fmt.Sprintf("on %s, no run reaches the target %s", v.on(), r.target))
	}
	return panel
}

// shareX gives the panels of several targets one axis of effort.
func shareX(panels []chart.Panel, races []race) {
	first, last := math.Inf(1), 0.0
	for _, r := range races {
		for _, c := range r.curves {
			for _, t := range c.parts {
				for _, effort := range slices.Concat(t.Hits, t.Misses) {
					if !math.IsInf(effort, 1) {
						first, last = min(first, effort), max(last, effort)
					}
				}
			}
		}
	}
	for k := range panels {
		x := &panels[k].X
		if x.Include = []float64{first, last}; x.Scale == chart.Auto {
			x.Scale = chart.Log
		}
	}
}

// odds words the probabilities that one is faster than another, if they are few.
func odds(curves []curve) string {
	if len(curves) < 2 || len(curves) > 3 {
		return ""
	}
	var pairs []string
	for k, a := range curves {
		for _, b := range curves[k+1:] {
			p, _ := a.faster(b)
			pairs = append(pairs, fmt.Sprintf("%s than %s, %.2f", a.label, b.label, p))
		}
	}
	return " The probability that a run is faster: " + strings.Join(pairs, "; ") + "."
}

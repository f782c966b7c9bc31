package plots

import (
	"fmt"
	"strings"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/reports/internal/chart"
)

const qqCaption = "Each run that reached the target, against the quantile of the exponential distribution at its position. " +
	"The line is the fitted shifted exponential, and the band is one standard deviation to either side."

func newQQSheet() sheet {
	return sheet{caption: qqCaption, points: newTable("instance", "target", "algorithm", "quantile", "measured", "fitted", "lower", "upper")}
}

// addQQ adds a panel for a curve on one instance.
func (s *sheet) addQQ(c curve, fit analysis.Fit, positions analysis.Positions, effort, instance, target string) {
	line, dots, band := chart.Line{Style: c.style}, chart.Dots{Style: c.style}, chart.Band{Style: c.style}
	for _, p := range c.parts[0].QQ(fit, positions) {
		at := func(y float64) chart.Point { return chart.Point{X: p.Quantile, Y: y} }
		line.Points, dots.Points = append(line.Points, at(p.Fitted)), append(dots.Points, at(p.Measured))
		band.Low, band.High = append(band.Low, at(p.Fitted-p.Band)), append(band.High, at(p.Fitted+p.Band))
		number := escape.Number
		s.points.Row(instance, target, c.label, number(p.Quantile), number(p.Measured), number(p.Fitted), number(p.Fitted-p.Band), number(p.Fitted+p.Band))
	}
	s.chart.Panels = append(s.chart.Panels, chart.Panel{
		Title: c.legend().Label,
		Note:  fmt.Sprintf("μ = %s, λ = %s", chart.Number(fit.Mu, 3), chart.Number(fit.Lambda, 3)),
		X:     chart.Axis{Label: "Exponential quantile", Scale: chart.Linear, Include: []float64{0}},
		Y:     chart.Axis{Label: effort, Scale: chart.Linear},
		Marks: []chart.Mark{band, line, dots},
	})
}

func (v *view) quantiles() {
	if v.requireTraces(); !v.level(mostCurves) {
		return
	}
	effort, _ := effortWords(v.axis())
	for _, target := range v.Plot.Targets {
		part, s := v.part(v.algorithms), newQQSheet()
		curves, algorithms := part.curves(target, v.axis())
		for k, c := range curves {
			fit, err := c.parts[0].Fit(v.positions())
			if err != nil {
				part.leaveOut(algorithms[k:k+1], " for the target "+target.String(), err.Error())
				continue
			}
			s.addQQ(c, fit, v.positions(), effort, v.on(), target.String())
			if fit.Censored {
				part.note("Misses hide the upper quartile of %s, so its fit is by maximum likelihood.", c.label)
			}
		}
		if len(s.chart.Panels) == 0 {
			continue
		}
		if len(v.Plot.Targets) > 1 {
			s.name = strings.Replace(target.String(), "%", "pct", 1) // LaTeX takes % for a comment
		}
		if s.title = fmt.Sprintf("Q-Q plot on %s; target: %s", v.on(), v.goal(target)); target.Relative {
			part.noteReferences()
		}
		part.print(s)
	}
}

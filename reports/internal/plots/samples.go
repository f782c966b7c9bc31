package plots

import (
	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/reports/internal/chart"
)

// Sample is times to target that come from no experiment.
type Sample struct {
	Name  string
	Times analysis.Times
	Fit   *analysis.Fit // nil if the times give none
}

// DrawSamples writes a time-to-target plot of all samples, and a Q-Q plot of
// each that has a fit. Its paths are as those of Draw.
func DrawSamples(samples []Sample, positions analysis.Positions, write func(path string, content []byte) error) ([]Figure, []string, error) {
	const effort = "Time to target"
	out := newPress(write)
	all := sheet{name: "ttt-times", points: newTable("algorithm", "time", "probability", "fitted")}
	all.chart.Panels = []chart.Panel{probabilityPanel(effort, chart.Auto)}
	var others []sheet
	for k, sample := range samples {
		c := curve{sample.Name, chart.StyleOf(k), []analysis.Times{sample.Times}}
		hits := analysis.Pool(c.parts, positions)
		for _, hit := range hits {
			fitted := ""
			if sample.Fit != nil {
				fitted = escape.Number(sample.Fit.Probability(hit.Effort))
			}
			all.points.Row(c.label, escape.Number(hit.Effort), escape.Number(hit.Probability), fitted)
		}
		all.chart.Panels[0].Marks = append(all.chart.Panels[0].Marks, c.marks(hits, sample.Fit)...)
		all.chart.Legend = append(all.chart.Legend, c.legend())
		if sample.Fit != nil {
			qq := newQQSheet()
			qq.name = "qq-" + sample.Name
			qq.addQQ(c, *sample.Fit, positions, effort, "", "")
			others = append(others, qq)
		}
	}
	for _, s := range append([]sheet{all}, others...) {
		out.print(s)
	}
	return out.finish()
}

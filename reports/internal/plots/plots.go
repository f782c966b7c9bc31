// Package plots turns the plot entries of a spec into figures: it chooses the
// runs for each, words its caption, and writes it in every format.
package plots

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/chart"
	"github.com/tourbench/tourbench/spec"
)

// Figure is a plot that was written. Its Title and Caption are plain text.
type Figure struct {
	Name, Title, Caption string
	SVG                  []byte
	Files                []string // its paths, as given to write
}

// kinds draws the figures of a view, for each kind of plot.
var kinds = map[string]func(*view){
	"ttt":                 (*view).timeToTarget,
	"qq":                  (*view).quantiles,
	"convergence":         (*view).convergence,
	"box":                 (*view).boxes,
	"profile":             (*view).profile,
	"critical-difference": (*view).criticalDifference,
	"parameter":           (*view).parameters,
	"tour":                (*view).tour,
}

// Draw writes the figures of checked entries. Paths have slashes and start
// from the output folder, and write is called for one file at a time.
func Draw(s *analysis.Summary, entries []spec.Plot, write func(path string, content []byte) error) (figures []Figure, warnings []string, err error) {
	out, tables := newPress(write), newTimeTables()
	unnamed := map[string]int{}
	for _, p := range entries {
		e := &entry{Summary: s, Plot: p, out: out, tables: tables, stem: p.Kind + "-" + p.Name}
		if p.Name == "" {
			e.stem = p.Kind
			if unnamed[p.Kind]++; unnamed[p.Kind] > 1 {
				e.stem = fmt.Sprintf("%s-%d", p.Kind, unnamed[p.Kind])
			}
		}
		for _, v := range e.views() {
			kinds[p.Kind](v)
		}
		warnings = append(warnings, e.warnings...)
	}
	tables.write(out)
	figures, more, err := out.finish()
	return figures, append(warnings, more...), err
}

// entry is a plot of the spec while it is drawn.
type entry struct {
	*analysis.Summary
	Plot     spec.Plot
	stem     string // of the names of its files
	out      *press
	tables   *timeTables
	warnings []string
	topics   []string // of the warnings
}

// warn gives one warning on a topic, however many figures share the cause.
func (e *entry) warn(topic, message string) {
	const most = 6
	if e.Plot.Default || slices.Contains(e.topics, topic) || len(e.topics) == most {
		return
	}
	where := ""
	if pos := e.Plot.At.Pos(); pos.File != "" {
		where = pos.String() + ": "
	}
	e.topics, e.warnings = append(e.topics, topic), append(e.warnings, fmt.Sprintf("%s%s plot: %s", where, e.Plot.Kind, message))
}

func (e *entry) axis() analysis.Axis { return analysis.Axis(e.Plot.Axis) }

func (e *entry) positions() analysis.Positions { return analysis.Positions(e.Plot.Positions) }

func (e *entry) label(algorithm int) string { return e.Algorithms[algorithm].Label }

// xScale is the entry's scale, or else the usual one.
func (e *entry) xScale(usual chart.Scale) chart.Scale {
	return cmp.Or(chart.Scale(e.Plot.XScale), usual)
}

// effortWords names a measure of effort on an axis, and in the head of a CSV file.
func effortWords(axis analysis.Axis) (label, column string) {
	if axis == analysis.Evaluations {
		return "Evaluations", "evaluations"
	}
	return "CPU time (s)", "seconds"
}

func plural(n int, noun string) string { return text.Count(n, noun, noun+"s") }

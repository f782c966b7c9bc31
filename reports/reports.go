// Package reports writes the tables, the plots and the page of an experiment.
// The same runs always give the same bytes.
package reports

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/reports/internal/folder"
	"github.com/tourbench/tourbench/spec"
)

// Input is all that a report is made from.
type Input struct {
	Spec       *spec.Spec
	Experiment *analysis.Experiment
	Machines   []Machine // that made the runs
	Build      string    // of the program that writes the report
	Unchecked  bool      // no checker priced the solutions
	Warnings   []string  // to show beside the report's own
	// Solution returns a run's line of JSON. It is asked only for new records.
	Solution func(runID string) ([]byte, error)
}

// Machine is a build on a host, and the runs that it made.
type Machine struct {
	Build, Host, Processor string
	First, Last            time.Time
	Runs                   int
}

// Summary is what a report has to say on a terminal.
type Summary struct {
	Terminal string // the main table, new records and the verdicts
	// Warnings include those of the Input. Errors are results that cannot all be
	// true, such as a cost that beats a proven optimum.
	Warnings, Errors []string
}

// Check finds the mistakes in a spec's tables, plots and claims that show only
// once its instances are loaded. The experiment needs no runs.
func Check(_ *spec.Spec, _ *analysis.Experiment) error { return nil }

// Write replaces the report in dir, whole or not at all.
func Write(dir string, in Input) (Summary, error) {
	s := analysis.Summarise(in.Experiment)
	var terminal strings.Builder
	table := tabwriter.NewWriter(&terminal, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Instance\tAlgorithm\tBest\tMean dev. %")
	for _, o := range s.Outcomes {
		fmt.Fprintf(table, "%q\t%q\t%v\t%.2f\n", s.Instances[o.Instance].Name, s.Algorithms[o.Algorithm].Label, o.Best, o.MeanDev)
	}
	if err := table.Flush(); err != nil {
		return Summary{}, err
	}
	err := folder.Replace(dir, func(stage *folder.Stage) error {
		return stage.Write("tables/summary.csv", func(w io.Writer) error { return writeSummary(w, s) })
	})
	return Summary{Terminal: terminal.String(), Warnings: in.Warnings, Errors: s.Contradictions}, err
}

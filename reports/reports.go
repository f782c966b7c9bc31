// Package reports writes the tables, the plots and the page of an experiment.
// The same runs always give the same bytes.
package reports

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/reports/internal/folder"
	"github.com/tourbench/tourbench/reports/internal/grid"
	"github.com/tourbench/tourbench/reports/internal/page"
	"github.com/tourbench/tourbench/reports/internal/plots"
	"github.com/tourbench/tourbench/reports/internal/tables"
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
	Width    int // of the terminal, in characters; 0 if it is not known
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

// Check finds the tables and claims that no runs could answer. The experiment
// needs no runs.
func Check(s *spec.Spec, e *analysis.Experiment) error {
	summary := analysis.Summarise(e)
	for _, entry := range s.Tables {
		if err := tables.Check(s, summary, entry); err != nil {
			return err
		}
	}
	for _, claim := range s.Claims {
		if err := tables.CheckClaim(summary, claim); err != nil {
			return err
		}
	}
	return nil
}

// report is a report while it is being written.
type report struct {
	Input
	summary *analysis.Summary
	stage   *folder.Stage
	page    page.Page
}

// Write replaces the report in dir, whole or not at all.
func Write(dir string, in Input) (Summary, error) {
	r := &report{Input: in, summary: analysis.Summarise(in.Experiment)}
	r.page.Errors, r.page.Warnings = r.summary.Contradictions, r.warnings()
	err := folder.Replace(dir, func(stage *folder.Stage) error {
		r.stage = stage
		for _, step := range []func() error{r.writeListings, r.writeTables, r.writeClaims, r.writeRecords, r.writePlots, r.writePage} {
			if err := step(); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return Summary{}, fmt.Errorf("cannot write the report in %s: %w", dir, err)
	}
	return Summary{Terminal: r.terminal(), Warnings: forTerminal(r.page.Warnings), Errors: forTerminal(r.page.Errors)}, nil
}

func (r *report) writeTables() error {
	var names escape.Names
	for _, entry := range tables.Entries(r.Spec, r.Experiment) {
		t := tables.Build(r.Spec, r.summary, entry)
		if r.Unchecked && entry.Kind != "published" {
			t.Notes = append(t.Notes, "The costs are unchecked.")
		}
		files, err := r.writeTable(t, names.Take(t.Name))
		if err != nil {
			return err
		}
		r.page.Tables = append(r.page.Tables, page.Table{Table: t, Files: files})
	}
	return nil
}

func (r *report) writeTable(t *grid.Table, stem string) ([]string, error) {
	stem = "tables/" + stem
	files := []string{stem + ".md", stem + ".csv", stem + ".tex"}
	for i, write := range []func(io.Writer) error{t.Markdown, t.CSV, t.LaTeX} {
		if err := r.stage.Write(files[i], write); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func (r *report) writeClaims() (err error) {
	if r.page.Claims = tables.Judge(r.Spec, r.summary); len(r.page.Claims) > 0 {
		r.page.ClaimFiles, err = r.writeTable(tables.Verdicts(r.page.Claims), "claims")
	}
	return err
}

func (r *report) writePlots() error {
	figures, warnings, err := plots.Draw(r.summary, r.Spec.Plots, r.stage.WriteBytes)
	r.page.Figures, r.page.Warnings = figures, append(r.page.Warnings, warnings...)
	return err
}

// usualWidth is for a terminal of unknown width, or a log.
const usualWidth = 132

func (r *report) terminal() string {
	width := max(40, cmp.Or(r.Width, usualWidth))
	var out strings.Builder
	out.WriteString(r.page.Tables[0].Terminal(width))
	if len(r.page.Records) > 0 {
		out.WriteString("\n")
	}
	for _, record := range r.page.Records {
		out.WriteString(escape.Terminal(strings.TrimSpace(record.Text+" "+record.File)) + "\n")
	}
	if len(r.page.Claims) > 0 {
		out.WriteString("\nClaims\n")
	}
	for _, claim := range r.page.Claims {
		out.WriteString(grid.Paragraph(string(claim.Verdict)+": "+claim.Says, 2, width))
		for _, f := range claim.Findings {
			out.WriteString(grid.Paragraph(f.Evidence, 6, width))
		}
	}
	return out.String()
}

func forTerminal(lines []string) []string {
	var safe []string
	for _, line := range lines {
		safe = append(safe, escape.Terminal(line))
	}
	return safe
}

package cli

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/reports"
)

func (a *app) tttCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ttt FILE...",
		Short: "Plot, fit and compare files of times to target",
		Long: "Plot, fit and compare files of times to target. Each FILE holds the times of one algorithm, one a line.\n" +
			"Write >30 for a run that was cut off at 30 without reaching the target.",
		Example: "  tourbench ttt grasp.dat ils.dat --out figures",
		Args:    arguments(1, many),
	}
	rules := []string{string(analysis.PaperPositions), string(analysis.TTTPlotsPositions)}
	out := cmd.Flags().String("out", filepath.Join("out", "ttt"), "write the plots into `DIR`/plots")
	asJSON := cmd.Flags().Bool("json", false, "print the fits and comparisons as JSON")
	positions := cmd.Flags().String("positions", rules[0], "the `RULE` for the k-th of n times: paper, (k - 1/2)/n, or tttplots, (k - 1/2)/(n + 1)")
	completeFlag(cmd, "positions", rules)
	cmd.RunE = func(_ *cobra.Command, files []string) error {
		rule, err := choose("positions", *positions, rules)
		if err != nil {
			return err
		}
		report, err := reports.ReadTimes(files, analysis.Positions(rule))
		if err != nil {
			return err
		}
		if err := report.WritePlots(*out); err != nil {
			return err
		}
		a.warn(report.Warnings)
		a.say("The plots are in %s", filepath.Join(*out, "plots"))
		if *asJSON {
			return json.NewEncoder(a.stdout).Encode(report)
		}
		return a.printTimes(report)
	}
	return cmd
}

func (a *app) printTimes(report *reports.TimesReport) error {
	number := func(v *float64) string {
		if v == nil {
			return "–"
		}
		return fmt.Sprintf("%.6g", *v)
	}
	rows := [][]string{{"Sample", "Runs", "Hits", "Median", "mu", "lambda"}}
	for _, s := range report.Samples {
		rows = append(rows, []string{s.Name, strconv.Itoa(s.N), strconv.Itoa(s.Hits), number(s.Median), number(s.Mu), number(s.Lambda)})
	}
	if len(report.Comparisons) > 0 {
		rows = append(rows, nil, []string{"A", "B", "P(A is faster)", "Undecided"})
	}
	for _, c := range report.Comparisons {
		rows = append(rows, []string{c.A, c.B, number(&c.PFirst), number(&c.Undecided)})
	}
	return a.printTable(rows)
}

package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/build"
	"github.com/tourbench/tourbench/reports"
	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner"
)

func (a *app) reportCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "report SPEC", Short: "Write the reports from the runs that are stored"}
	return a.withSpec(cmd, func(_ context.Context, plan *runner.Plan, _ []string) error {
		return reading(plan, func(store *results.Store) error {
			experiment, usage, err := plan.Collect(store)
			if err != nil {
				return err
			}
			if !slices.ContainsFunc(experiment.Cells, func(c analysis.Cell) bool { return len(c.Runs) > 0 }) {
				return nothingStored(plan)
			}
			return a.render(plan, store, experiment, usage)
		})
	})
}

func nothingStored(plan *runner.Plan) error {
	return fmt.Errorf("%s holds no run that this spec asks for; make them with tourbench run, or check --out and --profile", plan.Dir)
}

// report writes the reports of whatever is stored, and counts the faulty runs.
func (a *app) report(plan *runner.Plan, store *results.Store) (faulty int, err error) {
	experiment, usage, err := plan.Collect(store)
	if err != nil {
		return 0, err
	}
	if err := a.render(plan, store, experiment, usage); err != nil {
		return 0, err
	}
	for _, cell := range experiment.Cells {
		for i := range cell.Runs {
			if results.Status(cell.Runs[i].Status).Faulty() {
				faulty++
			}
		}
	}
	return faulty, nil
}

func (a *app) render(plan *runner.Plan, store *results.Store, experiment *analysis.Experiment, usage []runner.Usage) error {
	in := reports.Input{
		Spec: plan.Spec, Experiment: experiment, Build: build.Version(), Unchecked: plan.Spec.Custom(), Warnings: plan.Warnings,
		Solution: func(id string) ([]byte, error) {
			r, err := plan.Find(store, id)
			if err != nil {
				return nil, err
			}
			line, err := json.Marshal(r.Result)
			return append(line, '\n'), err
		},
	}
	for _, u := range usage {
		in.Machines = append(in.Machines, reports.Machine(u))
	}
	summary, err := reports.Write(plan.Dir, in)
	if err != nil {
		return err
	}
	if _, err := fmt.Fprint(a.stdout, summary.Terminal); err != nil {
		return err
	}
	a.warn(summary.Warnings)
	a.say("Report: %s", filepath.Join(plan.Dir, "report.html"))
	if len(summary.Errors) > 0 {
		return findingf("error: %s", strings.Join(summary.Errors, "\nerror: "))
	}
	return nil
}

package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/cli/internal/progress"
	"github.com/tourbench/tourbench/internal/build"
	"github.com/tourbench/tourbench/reports"
	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner"
)

func (a *app) reportCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "report SPEC", Short: "Write the reports from the runs that are stored"}
	return a.withSpec(cmd, func(_ context.Context, plan *runner.Plan, _ []string) error {
		return reading(plan, func(store *results.Store) error { return a.report(plan, store) })
	})
}

// report writes the reports, unless there are no runs. A wrong --profile then
// leaves the last report as it is.
func (a *app) report(plan *runner.Plan, store *results.Store) error {
	runs, err := plan.Collect(store)
	if err != nil {
		return err
	}
	if runs.Stored == 0 {
		return nothingStored(plan)
	}
	return a.render(plan, store, runs)
}

func nothingStored(plan *runner.Plan) error {
	return fmt.Errorf("%s holds no run that this spec asks for; make them with tourbench run, or check --out and --profile", plan.Dir)
}

func (a *app) render(plan *runner.Plan, store *results.Store, runs runner.Collected) error {
	in := reports.Input{
		Spec: plan.Spec, Experiment: runs.Experiment, Build: build.Version(),
		Unchecked: plan.Spec.Custom(), Warnings: plan.Warnings, Width: progress.Width(a.stdout),
		Solution: func(id string) ([]byte, error) {
			r, err := plan.Find(store, id)
			if err != nil {
				return nil, err
			}
			line, err := json.Marshal(r.Result)
			return append(line, '\n'), err
		},
	}
	for _, u := range runs.Usage {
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

package cli

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/cli/internal/export"
	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner"
)

func (a *app) exportCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "export SPEC", Short: "Write the spec's runs to standard output"}
	format := cmd.Flags().String("format", export.Formats[0], "jsonl, csv or iohanalyzer")
	completeFlag(cmd, "format", export.Formats)
	return a.withSpec(cmd, func(ctx context.Context, plan *runner.Plan, _ []string) error {
		chosen, err := choose("format", *format, export.Formats)
		if err != nil {
			return err
		}
		return reading(plan, func(store *results.Store) error {
			out, found := export.New(a.stdout, chosen), 0
			err := plan.Each(store, func(r *results.Run, size int) error {
				found++
				return cmp.Or(out.Write(&r.Result, size), ctx.Err())
			})
			if err = cmp.Or(err, out.Close()); err != nil {
				return err
			}
			if left := plan.Runs() - found; left > 0 {
				a.say("warning: %s lacks %d of the spec's %s", plan.Dir, left, counted(plan.Runs(), "run"))
			}
			if out.Skipped > 0 {
				a.say("warning: left out %s without a trace that counts evaluations", counted(out.Skipped, "run"))
			}
			return nil
		})
	})
}

package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner"
)

func (a *app) mergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge SPEC [FROM...]",
		Short: "Join the shards of the output folder, and write the reports",
		Long: "Join the shards of the output folder, and write the reports. It can be repeated, and takes shards that are\n" +
			"not finished. Each FROM is another output folder, results.db or shard file to take runs from.",
		Args: arguments(1, many),
	}
	return a.withSpec(cmd, func(ctx context.Context, plan *runner.Plan, others []string) error {
		return a.writing(plan, others, func(store *results.Store) error {
			if err := plan.WriteInstances(ctx); err != nil {
				return err
			}
			return a.report(plan, store)
		})
	})
}

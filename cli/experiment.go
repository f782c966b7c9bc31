package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/experiments"
	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/reports"
	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner"
	"github.com/tourbench/tourbench/spec"
)

// withSpec makes cmd a command whose first argument is a spec. It calls do with
// the spec's plan and the other arguments.
func (a *app) withSpec(cmd *cobra.Command, do func(ctx context.Context, plan *runner.Plan, rest []string) error) *cobra.Command {
	return a.withLoaded(cmd, func(ctx context.Context, s *spec.Spec, out string, rest []string) error {
		plan, err := runner.NewPlan(ctx, s, out)
		if err != nil {
			return err
		}
		if err := reports.Check(s, plan.Experiment()); err != nil {
			return err
		}
		return do(ctx, plan, rest)
	})
}

// withLoaded is withSpec without the plan. It gives do the output folder.
func (a *app) withLoaded(cmd *cobra.Command, do func(ctx context.Context, s *spec.Spec, out string, rest []string) error) *cobra.Command {
	out := cmd.Flags().String("out", "", "the output `folder` (default out/NAME)")
	profile := cmd.Flags().String("profile", "", "the `name` of one of the spec's profiles")
	cmd.ValidArgsFunction = completeFirst(experiments.Names())
	if cmd.Args == nil {
		cmd.Args = arguments(1, 1)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := spec.Load(args[0], *profile, a.algorithms)
		if err != nil {
			return err
		}
		return do(cmd.Context(), s, cmp.Or(*out, filepath.Join("out", escape.FileName(s.Name))), args[1:])
	}
	return cmd
}

// reading calls do with the plan's runs, which another process may be adding to.
func reading(plan *runner.Plan, do func(*results.Store) error) error {
	store, err := results.Read(plan.Dir)
	if err != nil {
		return err
	}
	return closing(store, do(store))
}

// writing calls do with the plan's store, which no other process can write
// meanwhile, once it has merged the folder's shards and any others.
func (a *app) writing(plan *runner.Plan, others []string, do func(*results.Store) error) error {
	store, err := results.Write(plan.Dir)
	if err != nil {
		return err
	}
	if err := plan.Record(store); err != nil {
		return closing(store, err)
	}
	merged, err := store.Merge(others...)
	if merged.Repeats > 0 {
		a.say("Merged %s, and passed over %d already stored.", counted(merged.Added, "run"), merged.Repeats)
	} else if merged.Added > 0 {
		a.say("Merged %s.", counted(merged.Added, "run"))
	}
	if err != nil {
		return closing(store, err)
	}
	return closing(store, do(store))
}

func closing(store *results.Store, err error) error { return errors.Join(err, store.Close()) }

// jobsFlag adds --jobs to a command.
func jobsFlag(cmd *cobra.Command) *int {
	jobs := cmd.Flags().IntP("jobs", "j", runtime.GOMAXPROCS(0), "the `number` of runs at a time")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		const most = 4096
		if *jobs < 1 || *jobs > most {
			return fmt.Errorf("--jobs must be from 1 to %d, not %d", most, *jobs)
		}
		// The goroutine that stores runs must not wait for a worker's turn to end.
		runtime.GOMAXPROCS(max(runtime.GOMAXPROCS(0), *jobs+1))
		return nil
	}
	return jobs
}

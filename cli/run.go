package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/cli/internal/progress"
	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner"
)

type runFlags struct {
	jobs          *int
	dryRun, retry bool
	shard         string
	slurm         *slurmFlags
}

func (a *app) runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run SPEC",
		Short: "Make the runs that are missing, write the reports and print the main table",
		Long: "Make the runs that are missing, write the reports and print the main table.\n" +
			"SPEC is a YAML file, or a bundled experiment such as quickstart.",
	}
	f := runFlags{jobs: jobsFlag(cmd)}
	cmd.Flags().BoolVar(&f.dryRun, "dry-run", false, "say what would be run and how long it would take")
	cmd.Flags().BoolVar(&f.retry, "retry-failed", false, "make failed runs again")
	cmd.Flags().StringVar(&f.shard, "shard", "", "make only part `I/N` of the runs, into a file of its own; see merge")
	f.slurm = addSlurmFlags(cmd)
	return a.withSpec(cmd, func(ctx context.Context, plan *runner.Plan, _ []string) (err error) {
		if err := f.slurm.apply(cmd, *f.jobs, &plan.Spec.Slurm); err != nil {
			return err
		}
		if f.slurm.on {
			return a.runSlurm(ctx, plan, f)
		}
		var shard runner.Shard
		if cmd.Flags().Changed("shard") {
			if shard, err = runner.ParseShard(f.shard); err != nil {
				return err
			}
		}
		if f.dryRun {
			return a.dryRun(plan, shard, f)
		}
		if shard.Count > 0 {
			return a.runShard(ctx, plan, shard, f)
		}
		return a.runAll(ctx, plan, f)
	})
}

func (a *app) runAll(ctx context.Context, plan *runner.Plan, f runFlags) error {
	return a.writing(plan, nil, func(store *results.Store) error {
		work, err := plan.Missing(store, runner.Shard{}, f.retry)
		if err != nil {
			return err
		}
		if _, err := a.execute(ctx, plan, work, *f.jobs, store); err != nil {
			return err
		}
		return a.conclude(plan, store)
	})
}

func (a *app) runShard(ctx context.Context, plan *runner.Plan, shard runner.Shard, f runFlags) error {
	work, err := missing(plan, shard, f.retry)
	if err != nil {
		return err
	}
	done, err := a.executeInto(ctx, plan, work, *f.jobs, shard.String())
	if err != nil {
		return err
	}
	a.say("Shard %d of %d is done. Once all are, tourbench merge joins them and writes the reports.", shard.Index, shard.Count)
	return faultsError(work.Faulty + done.Faulty)
}

// executeInto does the work into a new shard file.
func (a *app) executeInto(ctx context.Context, plan *runner.Plan, work *runner.Work, jobs int, name string) (runner.Progress, error) {
	file, err := results.NewShard(plan.Dir, name)
	if err != nil {
		return runner.Progress{}, err
	}
	done, err := a.execute(ctx, plan, work, jobs, file)
	return done, errors.Join(err, file.Close())
}

func missing(plan *runner.Plan, shard runner.Shard, retry bool) (work *runner.Work, err error) {
	err = reading(plan, func(store *results.Store) error {
		work, err = plan.Missing(store, shard, retry)
		return err
	})
	return work, err
}

// execute does the work, showing its progress and its first faults.
func (a *app) execute(ctx context.Context, plan *runner.Plan, work *runner.Work, jobs int, sink runner.Sink) (runner.Progress, error) {
	if err := plan.WriteInstances(ctx); err != nil {
		return runner.Progress{}, err
	}
	estimate := work.Estimate()
	a.say("%s", describeWork(plan, work))
	if estimate.Runs == 0 {
		return runner.Progress{}, nil
	}
	meter := progress.New(a.stderr, estimate.Runs, "runs")
	done, err := work.Execute(ctx, jobs, sink, func(p runner.Progress) {
		for i, r := range p.Faults {
			if p.Faulty-len(p.Faults)+i < faultsShown {
				firstLine, _, _ := strings.Cut(describeFault(r), "\n")
				meter.Aside(func() { a.say("error: %s", firstLine) })
			}
		}
		meter.Set(p.Done, p.Share)
	})
	meter.Close()
	if err != nil {
		a.say("Stored so far: %d of %s. Give the same command to go on.", work.Stored+done.Done, counted(work.Stored+done.Total, "run"))
	}
	return done, err
}

// conclude writes the reports, and fails if any of the plan's runs is faulty.
func (a *app) conclude(plan *runner.Plan, store *results.Store) error {
	runs, err := plan.Collect(store)
	if err != nil {
		return err
	}
	err = a.render(plan, store, runs)
	if _, found := errors.AsType[finding](err); err != nil && !found {
		return err
	}
	return errors.Join(err, faultsError(runs.Faulty))
}

func faultsError(faulty int) error {
	if faulty == 0 {
		return nil
	}
	return findingf("error: %s invalid or failed; tourbench status says why, and run --retry-failed makes failed runs again", counted(faulty, "run"))
}

func describeWork(plan *runner.Plan, work *runner.Work) string {
	name := plan.Spec.Name
	if plan.Spec.Profile != "" {
		name += " (" + plan.Spec.Profile + ")"
	}
	return fmt.Sprintf("%s: %s, %s; %s stored, %d to make.", name,
		counted(len(plan.Spec.Instances), "instance"), counted(len(plan.Spec.Algorithms), "algorithm"),
		counted(work.Stored, "run"), work.Estimate().Runs)
}

func (a *app) dryRun(plan *runner.Plan, shard runner.Shard, f runFlags) error {
	work, err := missing(plan, shard, f.retry)
	if err != nil {
		return err
	}
	a.warn(plan.Warnings)
	rows := [][]string{{describeWork(plan, work)}}
	e := work.Estimate()
	if e.Unknown < e.Runs {
		about := "About"
		if e.Unknown+e.Stalled > 0 {
			about = "At least"
		}
		rows = append(rows, []string{fmt.Sprintf("%s %s of CPU time: %s with %s.", about,
			progress.Duration(e.Seconds), progress.Duration(max(e.Longest, e.Seconds/float64(*f.jobs))), counted(*f.jobs, "job"))})
	}
	if e.Stalled > 0 {
		rows = append(rows, []string{fmt.Sprintf("Stopped by stall, and counted as if they never improved: %s.", counted(e.Stalled, "run"))})
	}
	if e.Unknown > 0 {
		rows = append(rows, []string{fmt.Sprintf("Not counted, having neither a time nor an estimate in their budget: %s.", counted(e.Unknown, "run"))})
	}
	return a.printTable(rows)
}

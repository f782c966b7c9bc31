package cli

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tourbench/tourbench/cli/internal/progress"
	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner"
	"github.com/tourbench/tourbench/spec"
)

// slurmFlags are the flags of run that concern a cluster.
type slurmFlags struct {
	on, detach, cancel bool
	overrides          []func(*spec.Slurm) error
	dependent          *pflag.FlagSet // those that need --slurm
}

func addSlurmFlags(cmd *cobra.Command) *slurmFlags {
	f := &slurmFlags{dependent: pflag.NewFlagSet("", pflag.ContinueOnError)}
	cmd.Flags().BoolVar(&f.on, "slurm", false, "make the runs as a Slurm job array, or wait for the one that is queued")
	f.dependent.BoolVar(&f.detach, "detach", false, "with --slurm: do not wait for the job")
	f.dependent.BoolVar(&f.cancel, "cancel", false, "with --slurm: end the job, keeping its finished runs")
	setting := func(name, usage string, set func(s *spec.Slurm, value string) error) {
		f.dependent.Func(name, "with --slurm: "+usage, func(value string) error {
			f.overrides = append(f.overrides, func(s *spec.Slurm) error { return set(s, value) })
			return set(new(spec.Slurm), value)
		})
	}
	setting("partition", "the `name` of the partition", func(s *spec.Slurm, value string) error {
		s.Partition = value
		return nil
	})
	setting("account", "the `name` of the account", func(s *spec.Slurm, value string) error {
		s.Account = value
		return nil
	})
	setting("time", "the wall `time` of one task, such as 90m or 12:00:00", func(s *spec.Slurm, value string) error {
		return s.Time.UnmarshalText([]byte(value))
	})
	setting("memory", "the `amount` of memory of one task, such as 2GB", func(s *spec.Slurm, value string) error {
		return s.Memory.UnmarshalText([]byte(value))
	})
	setting("tasks", "the `number` of tasks to pack the runs into", func(s *spec.Slurm, value string) error {
		n, err := text.ParseInt(value, 1, 1e6)
		s.Tasks = int(n)
		return err
	})
	setting("sbatch", "one more `argument` for sbatch; may be repeated", func(s *spec.Slurm, value string) error {
		s.Options = append(s.Options, value)
		return nil
	})
	cmd.Flags().AddFlagSet(f.dependent)
	for _, pair := range [][]string{{"slurm", "shard"}, {"cancel", "dry-run"}} {
		cmd.MarkFlagsMutuallyExclusive(pair...)
	}
	return f
}

// apply lays the flags over a spec's settings.
func (f *slurmFlags) apply(cmd *cobra.Command, jobs int, settings *spec.Slurm) (err error) {
	f.dependent.VisitAll(func(flag *pflag.Flag) {
		if flag.Changed && !f.on {
			err = fmt.Errorf("--%s needs --slurm", flag.Name)
		}
	})
	for _, override := range f.overrides {
		err = errors.Join(err, override(settings))
	}
	if cmd.Flags().Changed("jobs") {
		settings.Jobs = jobs
	}
	return err
}

func (a *app) runSlurm(ctx context.Context, plan *runner.Plan, f runFlags) error {
	if f.dryRun {
		return a.dryRunSlurm(ctx, plan, f)
	}
	job, err := plan.Queued(ctx)
	switch {
	case err != nil:
		return err
	case f.slurm.cancel:
		return a.cancelJob(ctx, plan, job)
	case job != nil:
		a.say("Job %s is in the queue already, so nothing is submitted.", job.ID)
	default:
		if job, err = a.submit(ctx, plan, f.retry); job == nil || err != nil {
			return err
		}
	}
	if !f.slurm.detach {
		var last runner.SlurmState
		if last, err = a.follow(ctx, job); err == nil {
			return a.concludeJob(plan, job, last)
		}
	}
	a.say("Job %s goes on. The same command without --detach waits for it, and with --cancel ends it.", job.ID)
	return err
}

// submit returns no job if no run is missing, and then writes the reports.
func (a *app) submit(ctx context.Context, plan *runner.Plan, retry bool) (job *runner.SlurmJob, err error) {
	err = a.writing(plan, nil, func(store *results.Store) error {
		if job, err = plan.Queued(ctx); job != nil || err != nil {
			return err // another process submitted it before we had the store
		}
		work, err := plan.Missing(store, runner.Shard{}, retry)
		if err != nil {
			return err
		}
		if err := plan.WriteInstances(ctx); err != nil {
			return err
		}
		if a.say("%s", describeWork(plan, work)); work.Estimate().Runs == 0 {
			return a.conclude(plan, store)
		}
		array, err := a.pack(ctx, work)
		if err != nil {
			return err
		}
		worker, err := callback("slurm-task", plan.Spec, plan.Dir, "--jobs="+strconv.Itoa(max(plan.Spec.Slurm.Jobs, 1)))
		if err != nil {
			return err
		}
		if err := work.Forget(store); err != nil {
			return err
		}
		if job, err = array.Submit(ctx, worker); err == nil {
			a.say("Submitted job %s: %s in %s.", job.ID, counted(work.Estimate().Runs, "run"), counted(array.Tasks, "task"))
		}
		return err
	})
	return job, err
}

func (a *app) pack(ctx context.Context, work *runner.Work) (*runner.SlurmArray, error) {
	array, err := work.Pack(ctx)
	if err == nil && array.Warning != "" {
		a.warn([]string{array.Warning})
	}
	return array, err
}

// callback returns the arguments with which a script runs a command on a spec.
func callback(command string, s *spec.Spec, out string, flags ...string) ([]string, error) {
	name := s.File
	if s.Bundled {
		name = strings.TrimSuffix(name, ".yaml")
	}
	out, err := filepath.Abs(out)
	return append(append([]string{command, "--out=" + out, "--profile=" + s.Profile}, flags...), "--", name), err
}

// follow shows a job's progress until it is over.
func (a *app) follow(ctx context.Context, job *runner.SlurmJob) (runner.SlurmState, error) {
	var meter *progress.Meter
	var first, shown runner.SlurmState
	last, err := job.Wait(ctx, func(s runner.SlurmState) {
		if meter == nil {
			meter, first = progress.New(a.stderr, s.Total, "runs"), s
		}
		if s.Obstacle != "" && s.Obstacle != shown.Obstacle {
			meter.Aside(func() { a.say("Job %s waits: %s", job.ID, s.Obstacle) })
			shown = s
		}
		meter.Note(fmt.Sprintf("%s running, %d pending", counted(s.Running, "task"), s.Pending))
		meter.Set(s.Done, float64(s.Done-first.Done)/float64(max(s.Total-first.Done, 1)))
	})
	if meter != nil {
		meter.Close()
	}
	return last, err
}

// concludeJob merges and reports what a job has left.
func (a *app) concludeJob(plan *runner.Plan, job *runner.SlurmJob, last runner.SlurmState) error {
	return a.writing(plan, nil, func(store *results.Store) error {
		work, err := plan.Missing(store, runner.Shard{}, false)
		if err != nil {
			return err
		}
		left := work.Estimate().Runs
		if left == 0 || work.Stored > 0 {
			err = a.conclude(plan, store)
		}
		if left == 0 {
			return err
		}
		if last.Log != "" {
			a.say("%s", last.Log)
		}
		return errors.Join(err, findingf("error: job %s ended with %s missing; the same command submits only those", job.ID, counted(left, "run")))
	})
}

func (a *app) cancelJob(ctx context.Context, plan *runner.Plan, job *runner.SlurmJob) error {
	if job == nil {
		a.say("No job of %s is in the queue.", plan.Dir)
		return nil
	}
	if err := job.Cancel(ctx); err != nil {
		return err
	}
	last, err := job.Wait(ctx, func(runner.SlurmState) {})
	if err != nil {
		return err
	}
	a.say("Cancelled job %s after %d of %s.", job.ID, last.Done, counted(last.Total, "run"))
	return a.writing(plan, nil, func(*results.Store) error { return nil })
}

func (a *app) dryRunSlurm(ctx context.Context, plan *runner.Plan, f runFlags) error {
	work, err := missing(plan, runner.Shard{}, f.retry)
	if err != nil {
		return err
	}
	if work.Estimate().Runs == 0 {
		return a.dryRun(plan, runner.Shard{}, f)
	}
	array, err := a.pack(ctx, work)
	if err != nil {
		return err
	}
	settings, atOnce := plan.Spec.Slurm, array.Tasks
	if settings.Throttle > 0 {
		atOnce = min(atOnce, settings.Throttle)
	}
	f.jobs = new(atOnce * max(settings.Jobs, 1))
	if err := a.dryRun(plan, runner.Shard{}, f); err != nil {
		return err
	}
	return a.printTable([][]string{{counted(array.Tasks, "task") + ": sbatch " + escape.Shell(array.Options...)}})
}

func (a *app) slurmTaskCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "slurm-task SPEC FOLDER TASK", Short: "Make the runs of one task of run --slurm", Hidden: true, Args: arguments(3, 3)}
	jobs := jobsFlag(cmd)
	return a.withSpec(cmd, func(ctx context.Context, plan *runner.Plan, args []string) error {
		number, err := strconv.Atoi(args[1])
		if err != nil {
			return err
		}
		work, err := missing(plan, runner.Shard{}, false)
		if err != nil {
			return err
		}
		unknown, err := work.KeepTask(args[0], number)
		if err != nil {
			return err
		}
		if _, err := a.executeInto(ctx, plan, work, *jobs, "task-"+args[1]); err != nil || unknown == 0 {
			return err
		}
		return fmt.Errorf("the spec no longer asks for %s of this task: it, an instance or a program has changed since the job was submitted, or differs on this node",
			counted(unknown, "run"))
	})
}

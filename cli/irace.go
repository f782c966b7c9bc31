package cli

import (
	"context"
	"fmt"
	"math"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/runner"
	"github.com/tourbench/tourbench/spec"
)

// tuning is what the commands of irace work on.
type tuning struct {
	*runner.Tuning
	trial []string // the arguments with which the target runner comes back to it
}

// withTuning is withSpec for commands that plan one algorithm, whose parameters
// may have no values until irace gives them some.
func (a *app) withTuning(cmd *cobra.Command, do func(ctx context.Context, t tuning, rest []string) error) *cobra.Command {
	label := cmd.Flags().String("algorithm", "", "the `label` of the algorithm, if several have ranges")
	on, measures := cmd.Flags().String("on", "cost", "the `measure` to tune for: cost, or time to the budget's target"), []string{"cost", "time"}
	completeFlag(cmd, "on", measures)
	return a.withLoaded(cmd, func(ctx context.Context, s *spec.Spec, out string, rest []string) error {
		measure, err := choose("on", *on, measures)
		if err != nil {
			return err
		}
		t, err := runner.NewTuning(s, out, *label)
		if err != nil {
			return err
		}
		t.ByTime = measure == "time"
		trial, err := callback("irace-trial", s, out, "--algorithm="+*label, "--on="+measure)
		if err != nil {
			return err
		}
		return do(ctx, tuning{t, trial}, rest)
	})
}

func (a *app) iraceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "irace SPEC",
		Short: "Write a scenario that lets irace tune an algorithm within the ranges under its key tune",
	}
	jobs, runs := jobsFlag(cmd), int64(1000)
	cmd.Flags().Func("experiments", "the `number` of runs that irace may make (default 1000)", wholeInto(&runs, 1))
	run := cmd.Flags().Bool("run", false, "also run irace, and print the winning settings")
	best := cmd.Flags().Bool("best", false, "only print the winning settings of a tuning that has run")
	cmd.MarkFlagsMutuallyExclusive("run", "best")
	return a.withTuning(cmd, func(ctx context.Context, t tuning, _ []string) error {
		if !*best {
			if err := t.Write(ctx, int(runs), *jobs, t.trial); err != nil {
				return err
			}
			a.say("Wrote the scenario for %s to %s.", t.Label, t.Dir)
		}
		if *run {
			if err := t.Run(ctx, a.stderr); err != nil {
				return err
			}
		} else if !*best {
			a.say("Tune with: irace --scenario %s\nThen --best prints the winning settings. --run does all of it.", escape.Shell(filepath.Join(t.Dir, "scenario.txt")))
			return nil
		}
		line, err := t.Best(ctx)
		if err == nil {
			a.say("The winning settings, for the entry of %s:", t.Label)
			_, err = fmt.Fprintln(a.stdout, line)
		}
		return err
	})
}

// iraceTrialCommand prints nothing but a number, since irace reads both streams.
func (a *app) iraceTrialCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "irace-trial SPEC ARGUMENT...", Short: "Make one run for irace", Hidden: true, Args: arguments(1, many)}
	return a.withTuning(cmd, func(ctx context.Context, t tuning, args []string) error {
		score, r, err := t.Try(ctx, args)
		if err != nil {
			return err
		}
		if math.IsNaN(score) {
			return findingf("error: %s\n%s", describeFault(r), r.Log)
		}
		_, err = fmt.Fprintln(a.stdout, text.FormatNumber(score))
		return err
	})
}

package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/cli/internal/progress"
	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner"
)

func (a *app) replayCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "replay SPEC [ID...]",
		Short: "Repeat stored runs, and exit 1 on any difference",
		Long: "Repeat stored runs, and exit 1 on any difference. An ID may be shortened; without one, all runs are repeated.\n" +
			"Runs of outside programs, of CBC and from imported files are checked again instead.",
		Args: arguments(1, many),
	}
	jobs := jobsFlag(cmd)
	return a.withSpec(cmd, func(ctx context.Context, plan *runner.Plan, ids []string) error {
		return reading(plan, func(store *results.Store) error {
			work, err := plan.Stored(store, ids)
			if err != nil {
				return err
			}
			return a.replay(ctx, plan, work, store, *jobs)
		})
	})
}

func (a *app) replay(ctx context.Context, plan *runner.Plan, work *runner.Work, store *results.Store, jobs int) error {
	total := work.Estimate().Runs
	if total == 0 {
		return nothingStored(plan)
	}
	var rows [][]string
	verdicts, done := map[runner.Verdict]int{}, 0
	meter := progress.New(a.stderr, total, "runs")
	err := work.Replay(ctx, store, jobs, func(r runner.Replayed) {
		if verdicts[r.Verdict]++; r.Verdict == runner.Differs {
			rows = append(rows, []string{describeRun(r.Run) + " differs: " + strings.Join(r.Differences, "; ")})
		}
		done++
		meter.Set(done, float64(done)/float64(total))
	})
	meter.Close()
	if err != nil {
		return err
	}
	rows = append(rows, []string{fmt.Sprintf("%s: %d repeated exactly, %d checked again, %d with nothing to check, %d different.", counted(total, "run"),
		verdicts[runner.Repeated], verdicts[runner.Checked], verdicts[runner.Unchecked], verdicts[runner.Differs])})
	if err := a.printTable(rows); err != nil || verdicts[runner.Differs] == 0 {
		return err
	}
	return findingf("error: %s did not replay", counted(verdicts[runner.Differs], "run"))
}

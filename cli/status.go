package cli

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner"
)

// faultsShown is how many invalid or failed runs are described unless asked.
const faultsShown = 5

var statuses = []results.Status{results.OK, results.Infeasible, results.Invalid, results.Failed}

func (a *app) statusCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "status SPEC", Short: "Count the runs that are done, failed and missing, and say why runs failed"}
	faults := cmd.Flags().Int("faults", faultsShown, "the `number` of invalid and failed runs to describe")
	return a.withSpec(cmd, func(_ context.Context, plan *runner.Plan, _ []string) error {
		return reading(plan, func(store *results.Store) error {
			status, err := plan.Status(store, *faults)
			if err != nil {
				return err
			}
			return a.printStatus(status, store.Unmerged())
		})
	})
}

func (a *app) printStatus(status runner.Status, unmerged int) error {
	rows := [][]string{{"algorithm", "planned", "ok", "infeasible", "invalid", "failed", "missing"}}
	planned, total := 0, map[results.Status]int{}
	for _, count := range status.Counts {
		row, left := []string{count.Algorithm, strconv.Itoa(count.Planned)}, count.Planned
		for _, s := range statuses {
			row, left = append(row, strconv.Itoa(count.Stored[s])), left-count.Stored[s]
			total[s] += count.Stored[s]
		}
		rows, planned = append(rows, append(row, strconv.Itoa(left))), planned+count.Planned
	}
	done, faulty := total[results.OK]+total[results.Infeasible], total[results.Invalid]+total[results.Failed]
	say := func(format string, args ...any) {
		for line := range strings.SplitSeq(fmt.Sprintf(format, args...), "\n") {
			rows = append(rows, []string{line})
		}
	}
	say("\n%s: %d done, %d invalid, %d failed, %d missing.",
		counted(planned, "run"), done, total[results.Invalid], total[results.Failed], planned-done-faulty)
	if unmerged > 0 {
		say("In shards, not yet merged: %s.", counted(unmerged, "run"))
	}
	if status.Unused > 0 {
		say("Stored, but not asked for by this spec and profile: %s.", counted(status.Unused, "run"))
	}
	for _, r := range status.Faults {
		say("\n%s", strings.ReplaceAll(strings.TrimSpace(describeFault(r)+"\n"+r.Log), "\n", "\n    "))
	}
	if more := faulty - len(status.Faults); more > 0 {
		say("\n%d more are invalid or failed; --faults %d describes all.", more, faulty)
	}
	return a.printTable(rows)
}

func describeRun(r *results.Run) string {
	return fmt.Sprintf("run %s (%s on %s, replicate %d)", r.ID, r.Algorithm, r.Instance, r.Replicate)
}

func describeFault(r *results.Run) string {
	verb := "is invalid"
	if r.Status == results.Failed {
		verb = "failed"
	}
	return fmt.Sprintf("%s %s: %s", describeRun(r), verb, strings.TrimSpace(r.Message))
}

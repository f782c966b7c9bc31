package cli

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/cli/internal/progress"
	"github.com/tourbench/tourbench/results"
	"github.com/tourbench/tourbench/runner"
)

func (a *app) deleteCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "delete SPEC",
		Short: "Delete stored runs: by algorithm, by status, or those that the spec no longer asks for",
		Long: "Delete the stored runs that meet all the conditions given. It first says what it will delete, and then asks.\n" +
			"Away from a terminal it deletes only with --yes.",
	}
	var selection runner.Selection
	var names []string
	for _, s := range statuses {
		names = append(names, string(s))
	}
	cmd.Flags().StringArrayVar(&selection.Algorithms, "algorithm", nil, "runs whose label fits this `pattern`; may be repeated")
	given := cmd.Flags().StringSlice("status", nil, "runs with this `status`: "+strings.Join(names, ", "))
	cmd.Flags().BoolVar(&selection.Unused, "unused", false, "runs that the spec does not ask for under this profile")
	yes := cmd.Flags().BoolP("yes", "y", false, "delete without asking")
	completeFlag(cmd, "status", names)
	return a.withSpec(cmd, func(ctx context.Context, plan *runner.Plan, _ []string) error {
		for _, s := range *given {
			chosen, err := choose("status", s, names)
			if err != nil {
				return err
			}
			selection.Statuses = append(selection.Statuses, results.Status(chosen))
		}
		if selection.Algorithms == nil && selection.Statuses == nil && !selection.Unused {
			return errors.New("say what to delete, with --algorithm, --status or --unused")
		}
		return a.delete(ctx, plan, selection, *yes)
	})
}

func (a *app) delete(ctx context.Context, plan *runner.Plan, selection runner.Selection, yes bool) error {
	var chosen []runner.Selected
	err := reading(plan, func(store *results.Store) (err error) {
		chosen, err = plan.Select(store, selection)
		return err
	})
	if err != nil {
		return err
	}
	if err := a.printSelected(chosen); err != nil || len(chosen) == 0 {
		return err
	}
	if selection.Unused && len(plan.Spec.Profiles) > 0 {
		a.warn([]string{"the runs of the spec's other profiles count as unused"})
	}
	if !yes && !a.confirm(ctx) {
		a.say("Nothing was deleted. To delete them, add --yes.")
		return ctx.Err()
	}
	ids := make([]string, len(chosen))
	for i, run := range chosen {
		ids[i] = run.ID
	}
	return a.writing(plan, nil, func(store *results.Store) error {
		if err := store.Delete(ids); err != nil {
			return err
		}
		a.say("Deleted %s.", counted(len(ids), "run"))
		left, err := plan.Collect(store)
		if err != nil {
			return err
		}
		quiet := *a // the reports must not go on showing the runs, but the table is no answer here
		quiet.stdout = io.Discard
		return quiet.render(plan, store, left)
	})
}

func (a *app) printSelected(chosen []runner.Selected) error {
	if len(chosen) == 0 {
		return a.printTable([][]string{{"No stored run meets the conditions."}})
	}
	counts := map[runner.Selected]int{}
	for _, run := range chosen {
		run.ID = ""
		counts[run]++
	}
	asked := map[bool]string{false: "yes", true: "no"}
	rows := [][]string{{"To delete: " + counted(len(chosen), "run") + "."}, {"algorithm", "status", "in the spec", "runs"}}
	for _, kind := range slices.SortedFunc(maps.Keys(counts), func(a, b runner.Selected) int {
		return cmp.Or(cmp.Compare(a.Algorithm, b.Algorithm), cmp.Compare(a.Status, b.Status), cmp.Compare(asked[a.Unused], asked[b.Unused]))
	}) {
		rows = append(rows, []string{kind.Algorithm, string(kind.Status), asked[kind.Unused], strconv.Itoa(counts[kind])})
	}
	return a.printTable(rows)
}

func (a *app) confirm(ctx context.Context) bool {
	if !progress.IsTerminal(a.stdin) {
		return false
	}
	fmt.Fprint(a.stderr, "Delete them? [y/N] ")
	answers := make(chan string, 1)
	go func() {
		answer, _ := bufio.NewReader(a.stdin).ReadString('\n') // no answer means no
		answers <- strings.ToLower(strings.TrimSpace(answer))
	}()
	select {
	case answer := <-answers:
		return answer == "y" || answer == "yes"
	case <-ctx.Done():
		return false
	}
}

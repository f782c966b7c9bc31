package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/cli/internal/solution"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems/catalog"
)

func (a *app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check PROBLEM FILE SOLUTION",
		Short: "Print the cost of a solution, or exit 1 naming the rule that it breaks",
		Long: "Print the cost of a solution, or exit 1 naming the rule that it breaks. SOLUTION is a file, or - for standard\n" +
			"input, that holds a run's JSON, a TSPLIB tour, a list of vertices, or the lines tour and cars of a solver.",
		Args:              arguments(3, 3),
		ValidArgsFunction: completeFirst(catalog.Names()),
	}
	options := optionsFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		problem, err := catalog.Find(args[0])
		if err != nil {
			return err
		}
		instance, err := problem.ReadFile(args[1], *options...)
		if err != nil {
			return err
		}
		a.warn(instance.Describe().Warnings)
		path := args[2]
		if path == "-" {
			path = "/dev/stdin"
		}
		given, err := solution.ReadFile(path)
		if err != nil {
			return err
		}
		cost, err := instance.Check(given.Solution)
		if err != nil {
			return findingf("%s: %w", path, err)
		}
		if given.Cost != nil && *given.Cost != float64(cost) {
			a.say("warning: %s gives its cost as %s, which is wrong for this instance", path, text.FormatNumber(*given.Cost))
		}
		_, err = fmt.Fprintln(a.stdout, "cost", cost)
		return err
	}
	return cmd
}

package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/algos/builtin"
	"github.com/tourbench/tourbench/problems/catalog"
)

func (a *app) modelCommand() *cobra.Command {
	var modelled, names, lines []string
	for _, problem := range catalog.Names() {
		if models := builtin.Models(problem); len(models) > 0 {
			modelled, names = append(modelled, problem), append(names, models...)
			lines = append(lines, fmt.Sprintf("  %-6s %s", problem, strings.Join(models, ", ")))
		}
	}
	const short = "Print an instance's integer program as an LP file, for any solver"
	cmd := &cobra.Command{
		Use:               "model PROBLEM FILE",
		Short:             short,
		Long:              short + ". The models, each problem's default first:\n\n" + strings.Join(lines, "\n"),
		Example:           "  tourbench model pctsp v30a.txt --model flow > v30a.lp",
		Args:              arguments(2, 2),
		ValidArgsFunction: completeFirst(modelled),
	}
	model := cmd.Flags().String("model", "", "the `name` of the model")
	completeFlag(cmd, "model", slices.Compact(slices.Sorted(slices.Values(names))))
	options := optionsFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		problem, err := catalog.Find(args[0])
		if err != nil {
			return err
		}
		models := builtin.Models(problem.Name)
		if len(models) == 0 {
			return fmt.Errorf("%s has no integer program; these have: %s", problem.Name, strings.Join(modelled, ", "))
		}
		name, err := choose("model", cmp.Or(*model, models[0]), models)
		if err != nil {
			return err
		}
		instance, err := problem.ReadFile(args[1], *options...)
		if err != nil {
			return err
		}
		a.warn(instance.Describe().Warnings)
		return builtin.WriteModel(cmd.Context(), a.stdout, problem.Name, name, instance)
	}
	return cmd
}

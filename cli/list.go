package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/experiments"
	"github.com/tourbench/tourbench/generators"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/catalog"
)

func (a *app) listCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "list [PROBLEM]",
		Short:             "List the problems, their algorithms and their parameters with defaults",
		Args:              arguments(0, 1),
		ValidArgsFunction: completeFirst(catalog.Names()),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 1 {
				p, err := catalog.Find(args[0])
				if err != nil {
					return err
				}
				return a.printTable(a.describeProblem(p))
			}
			var rows [][]string
			for _, p := range catalog.All() {
				rows = append(append(rows, a.describeProblem(p)...), nil)
			}
			return a.printTable(append(rows,
				[]string{"custom: any problem, for outside programs and imported results; its costs are not checked"}, nil,
				[]string{"Bundled experiments: " + strings.Join(experiments.Names(), ", ")},
				[]string{"The default of iterations holds only where the budget has no time, evaluations or stall."},
			))
		},
	}
}

func (a *app) describeProblem(p problems.Problem) [][]string {
	rows := [][]string{{p.Name + ": " + p.Summary}}
	section := func(title string, schema params.Schema) {
		rows = append(rows, []string{"  " + title})
		for _, f := range schema.Fields {
			rows = append(rows, describeField(f))
		}
	}
	if len(p.Options.Fields) > 0 {
		section("options for files:", p.Options)
	}
	if recipe, ok := generators.For(p.Name); ok {
		section("options when generating:", recipe.Options)
	}
	for _, algorithm := range a.algorithms {
		if info := algorithm.Info(); info.Problem == p.Name {
			section(fmt.Sprintf("use %s: %s", info.Name, info.Summary), info.Params)
		}
	}
	return rows
}

func describeField(f params.Field) []string {
	value, help := f.Default, f.Help
	switch {
	case f.Required:
		value = "(required)"
	case f.Kind == params.List && value == strings.Join(f.Choices, ","):
		value = "(all)"
	}
	if len(f.Choices) > 0 {
		help += " [" + strings.Join(f.Choices, ", ") + "]"
	}
	return []string{"      " + f.Name, value, help}
}

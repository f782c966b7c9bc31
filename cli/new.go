package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/experiments"
	"github.com/tourbench/tourbench/internal/text"
)

func (a *app) newCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "new [BUNDLED]",
		Short:             "Print a spec to start from: the quickstart, or another bundled experiment",
		Example:           "  tourbench new > study.yaml",
		Args:              arguments(0, 1),
		ValidArgsFunction: completeFirst(experiments.Names()),
		RunE: func(_ *cobra.Command, args []string) error {
			name := append(args, "quickstart")[0]
			content, ok := experiments.File(name + ".yaml")
			if !ok {
				return fmt.Errorf("there is no bundled experiment %s%s", text.Quote(name), text.Suggest(name, experiments.Names()))
			}
			_, err := a.stdout.Write(content)
			return err
		},
	}
}

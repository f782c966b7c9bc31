package cli

import (
	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/spec"
)

func (a *app) schemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of specs, for completion in editors",
		Args:  arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			schema, err := spec.JSONSchema(a.algorithms)
			if err == nil {
				_, err = a.stdout.Write(schema)
			}
			return err
		},
	}
}

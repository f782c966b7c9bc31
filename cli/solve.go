package cli

import (
	"errors"
	"math"
	"time"

	"github.com/spf13/cobra"

	"github.com/tourbench/tourbench/cli/internal/export"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems/catalog"
	"github.com/tourbench/tourbench/runner"
	"github.com/tourbench/tourbench/spec"
)

func (a *app) solveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:               "solve PROBLEM FILE --use NAME",
		Short:             "Make one run, and print its line of JSON",
		Example:           "  tourbench solve tsp berlin52.tsp --use fast --time 1s",
		Args:              arguments(2, 2),
		ValidArgsFunction: completeFirst(catalog.Names()),
	}
	flags, seed := cmd.Flags(), int64(1)
	use := flags.String("use", "", "the `name` of the algorithm; see list")
	parameters := flags.StringArray("set", nil, "a parameter of the algorithm, as `name=value`; may be repeated")
	options := optionsFlag(cmd)
	flags.Func("seed", "the run's seed, a `number` such as a stored run has (default 1)", wholeInto(&seed, 0))
	budget := budgetFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		problem, err := catalog.Find(args[0])
		if err != nil {
			return err
		}
		if *use == "" {
			return errors.New("name an algorithm with --use, such as --use fast; tourbench list shows them all")
		}
		method, err := spec.FindMethod(a.algorithms, problem.Name, *use)
		if err != nil {
			return err
		}
		s, err := spec.Single(problem, args[1], *options, method, *parameters, *budget)
		if err != nil {
			return err
		}
		plan, err := runner.NewPlan(cmd.Context(), s, "")
		if err != nil {
			return err
		}
		a.warn(plan.Warnings)
		r, err := plan.Solve(cmd.Context(), seed)
		if err != nil {
			return err
		}
		out := export.New(a.stdout, "jsonl")
		if err := errors.Join(out.Write(&r.Result, 0), out.Close()); err != nil || !r.Status.Faulty() {
			return err
		}
		return findingf("error: %s", describeFault(r))
	}
	return cmd
}

func optionsFlag(cmd *cobra.Command) *[]string {
	return cmd.Flags().StringArray("with", nil, "an option of the instance, as `name=value`; may be repeated")
}

// budgetFlags reads values as a spec does.
func budgetFlags(cmd *cobra.Command) *spec.Budget {
	b, flags := new(spec.Budget), cmd.Flags()
	timeInto := func(into *time.Duration) func(string) error {
		return func(s string) (err error) {
			*into, err = text.ParseDuration(s)
			return err
		}
	}
	flags.Func("time", "stop after this CPU `time`, such as 500ms or 2s", timeInto(&b.Time))
	flags.Func("evaluations", "stop after this `number` of evaluations", wholeInto(&b.Evaluations, 1))
	flags.Func("stall", "stop after this CPU `time` without improvement", timeInto(&b.Stall))
	flags.Func("target", "stop at this `cost`; for a public instance also 1% or reference", func(s string) error {
		b.Target = new(spec.Target)
		return b.Target.UnmarshalText([]byte(s))
	})
	return b
}

func wholeInto(into *int64, least int64) func(string) error {
	return func(s string) (err error) {
		*into, err = text.ParseInt(s, least, math.MaxInt64)
		return err
	}
}

package builtin

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/tourbench/tourbench/algos/internal/exact"
	"github.com/tourbench/tourbench/algos/internal/milp"
	"github.com/tourbench/tourbench/algos/tsphd"
	"github.com/tourbench/tourbench/problems"
)

// formulations lists the integer programs. A problem's first is its default.
var formulations = slices.Concat(
	exact.Formulations("pctsp"),
	exact.Formulations("ctp"),
	exact.Formulations("pcctp"),
	exact.Formulations("tsp"),
	[]milp.Formulation{tsphd.Formulation},
)

// Models names a problem's integer programs, its default first.
func Models(problem string) (names []string) {
	for _, f := range formulations {
		if f.Problem == problem {
			names = append(names, f.Name)
		}
	}
	return names
}

// WriteModel writes one of the Models for an instance of the problem, as an LP
// file whose optimum is the instance's.
func WriteModel(ctx context.Context, w io.Writer, problem, name string, instance problems.Instance) error {
	i := slices.IndexFunc(formulations, func(f milp.Formulation) bool { return f.Problem == problem && f.Name == name })
	if i < 0 {
		return fmt.Errorf("%s has no model %q", problem, name)
	}
	m, err := formulations[i].Build(ctx, instance)
	if err != nil {
		return err
	}
	return m.WriteLP(w)
}

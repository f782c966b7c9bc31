// Package catalog lists the built-in problems.
package catalog

import (
	"fmt"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/cars"
	"github.com/tourbench/tourbench/problems/ctp"
	"github.com/tourbench/tourbench/problems/pcctp"
	"github.com/tourbench/tourbench/problems/pctsp"
	"github.com/tourbench/tourbench/problems/tsp"
	"github.com/tourbench/tourbench/problems/tsphd"
)

// All returns the problems in the order that the manual gives them.
func All() []problems.Problem {
	return []problems.Problem{
		pctsp.Problem,
		ctp.Problem,
		pcctp.Problem,
		cars.Problem,
		tsphd.Problem,
		tsp.Problem,
	}
}

// Names lists the problems' names.
func Names() []string {
	var names []string
	for _, p := range All() {
		names = append(names, p.Name)
	}
	return names
}

// Find returns the problem with the given name.
func Find(name string) (problems.Problem, error) {
	for _, p := range All() {
		if text.Fold(name) == p.Name {
			return p, nil
		}
	}
	return problems.Problem{}, fmt.Errorf("there is no problem %s%s", text.Quote(name), text.Suggest(name, Names()))
}

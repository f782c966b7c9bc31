package pcctp

import (
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/problems/pcctp"
)

type ilsParameters struct {
	Iterations   int    `param:"iterations" default:"1" min:"1" help:"searches, each from a new construction until it stagnates"`
	Construction string `param:"construction" default:"add" choices:"add,drop,cheapest,nearest,genius" help:"the first tour: the paper has add up to 200 vertices and cheapest beyond"`
	searchParameters
}

// ilsMDR is the rival in Silva et al., who only cite it: their algorithm 2
// with MDR as its descent.
var ilsMDR = algos.Method[*pcctp.Instance, ilsParameters]{
	Name: "ils-mdr", Problem: "pcctp", Revision: 1,
	Summary: "iterated local search with a random descent over 17 neighbourhoods (Silva et al.)",
	Accepts: func(in *pcctp.Instance, p ilsParameters) error { return p.accepts(in) },
	Solve: func(run *algos.Run, in *pcctp.Instance, p ilsParameters) {
		s := newSearch(run, in, p.searchParameters)
		start := constructions[slices.IndexFunc(constructions, func(c construction) bool { return c.name == p.Construction })]
		for range run.Loop(p.Iterations) {
			s.construct(start)
			s.iterate(s.mdr)
		}
	},
}

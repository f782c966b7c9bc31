// Package exact is the engine of `exact` for pctsp, ctp, pcctp and tsp.
// docs/solvers/exact.md describes the method.
package exact

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/algos/internal/fast"
	"github.com/tourbench/tourbench/algos/internal/milp"
	"github.com/tourbench/tourbench/problems"
)

// revision is that of `exact` for all four problems. Its runs start with those
// of `fast`, so that one's revision is added to it.
const revision = 1

// Limits on the vertices that a tour may visit.
const (
	builtinLimit = 60   // where solver=auto turns to CBC
	sizeLimit    = 2500 // the relaxation's memory grows with its square
)

const cutsModel, flowModel = "cuts", "flow"

type parameters struct {
	Model  string `param:"model" default:"cuts" choices:"cuts,flow" help:"how subtours are ruled out: by cuts, or by the flow of Chaves et al., which needs CBC"`
	Solver string `param:"solver" default:"auto" choices:"auto,builtin,cbc" help:"what branches; auto is builtin up to 60 vertices that may be visited, and cbc above"`
	Start  string `param:"start" default:"fast" choices:"fast,nearest" help:"the first tour: that of fast, or the nearest neighbour's, which asymmetric costs always get"`
}

func (p parameters) usesCBC(in *instance) bool {
	return p.Model == flowModel || p.Solver == "cbc" || p.Solver == "auto" && in.size() > builtinLimit && !in.hugePrizes()
}

func (in *instance) hugePrizes() bool {
	return in.minPrize > 0 && slices.ContainsFunc(in.vertices, func(v vertex) bool { return v.prize > milp.FactorLimit })
}

// Method returns `exact` for a problem with instances of type I.
func Method[I problems.Instance](problem string) algos.Algorithm {
	return algos.Method[I, parameters]{
		Name: "exact", Problem: problem, Revision: revision + fast.Method[I](problem).Info().Revision,
		Summary: "branch and cut: a proven optimum, or at the time limit a tour and a bound",
		Accepts: func(given I, p parameters) error { return p.accepts(convert(given)) },
		Solve:   func(run *algos.Run, given I, p parameters) { solve(run, convert(given), p) },
	}
}

func (p parameters) accepts(in *instance) error {
	subject, advice := "solver=cbc", ""
	switch {
	case p.Model == flowModel && p.Solver == "builtin":
		return errors.New("model=flow is only for CBC; leave solver out")
	case p.usesCBC(in) && in.hugePrizes():
		return fmt.Errorf("CBC's proofs are unsafe with prizes above %d; leave model and solver out", milp.FactorLimit)
	case p.Model == flowModel:
		subject = "model=flow"
		if err := in.within(flowLimit, subject); err != nil {
			return err
		}
	case p.Solver == "auto":
		subject = fmt.Sprintf("with %d vertices that may be visited (more than %d) it", in.size(), builtinLimit)
		advice = ", or set solver=builtin"
	}
	if err := in.within(sizeLimit, "it"); err != nil {
		return fmt.Errorf("%w; use fast", err)
	}
	if err := milp.NeedCBC(); err != nil && p.usesCBC(in) {
		return fmt.Errorf("%s %w%s", subject, err, advice)
	}
	return nil
}

func (in *instance) within(limit int, subject string) error {
	if in.size() > limit {
		return fmt.Errorf("%s takes at most %d vertices that may be visited, and this instance has %d", subject, limit, in.size())
	}
	return nil
}

// search holds what is known of the optimum: it lies from bound to cost.
type search struct {
	*instance
	run         *algos.Run
	aided       bool // by `fast`
	best        []int
	cost, bound int64
}

func solve(run *algos.Run, in *instance, p parameters) {
	s := &search{instance: in, run: run, aided: p.Start == "fast" && !in.directed, cost: math.MaxInt64}
	s.offer(in.plainTour())
	s.prove(in.plainBound())
	// A short search comes first, so that a small budget still ends with a good bound.
	if s.improve(quick); s.over() {
		return
	}
	if p.Model == flowModel {
		s.improve(thorough)
		s.solveFlow()
		return
	}
	r := newRelaxation(run, in, s.best)
	r.solve(s.cost, s.prove)
	if s.offer(r.round(r.lp.Values())); s.over() {
		return
	}
	s.improve(thorough)
	// Branching changes the duals, so the edges of every pass are chosen first.
	useCBC := p.usesCBC(in)
	for _, pass := range s.passes(r) {
		if s.bound >= pass.ceiling {
			continue
		}
		if s.over() {
			return
		}
		edges := pass.below(s.cost)
		if useCBC = useCBC && s.resolve(r, edges, pass.ceiling); !useCBC {
			s.branch(r, edges, pass.ceiling)
		}
	}
	s.over() // to record what stopped the last pass
}

// over reports whether the optimum is proved or the budget is spent.
func (s *search) over() bool { return s.bound >= s.cost || s.run.Done() }

// quick and thorough are the evaluations that `fast` gets on n vertices. From
// 200 vertices on, that is 0.4 ms and 8 ms a vertex or so.
func quick(n int64) int64    { return 100 * n * min(n, 200) }
func thorough(n int64) int64 { return quick(n) * min(n, 200) / 10 }

func (s *search) improve(effort func(n int64) int64) {
	if !s.aided {
		return
	}
	named, _ := fast.Start(s.run, s.given, effort(int64(s.size())))
	tour := make([]int, len(named))
	for i, name := range named {
		tour[i] = s.named(name)
	}
	s.offer(tour)
}

// plainTour goes through all vertices, always to the nearest.
func (in *instance) plainTour() []int {
	all := make([]int, in.size())
	for v := range all {
		all[v] = v
	}
	return newPaths(in).tour(all)
}

// offer takes any tour that has the fixed edges, if it is feasible and the best.
func (s *search) offer(tour []int) {
	cost := s.price(tour)
	if cost >= s.cost || !s.suffices(tour) {
		return
	}
	s.best, s.cost = tour, cost
	named := make([]int, len(tour))
	for i, v := range tour {
		named[i] = s.vertices[v].name
	}
	s.run.Offer(cost, named)
}

func (s *search) prove(bound int64) {
	s.bound = max(s.bound, bound)
	s.run.Prove(s.bound)
}

// pass is a search on some edges. No tour with another costs less than ceiling.
type pass struct {
	edges   []valued // each with a bound for the tours that take it, from the least
	ceiling int64
}

// passes returns ever larger sets of edges. The last has all that a better
// tour can take; but the first, which is far cheaper, often ends the search.
func (s *search) passes(r *relaxation) (passes []pass) {
	var hopeful []valued
	bound := r.priceEdges(func(arc, float64) {})
	r.priceEdges(func(e arc, reduced float64) {
		if least := bound + max(reduced, 0); roundUp(least) < s.cost {
			hopeful = append(hopeful, valued{e, least})
		}
	})
	sortByValue(hopeful)
	for count := 5 * s.size(); 2*count < len(hopeful); count *= 3 {
		passes = append(passes, pass{hopeful[:count], roundUp(hopeful[count].value)})
	}
	return append(passes, pass{hopeful, s.cost})
}

// below returns the edges that a tour cheaper than cost can take.
func (p pass) below(cost int64) (edges []arc) {
	for _, e := range p.edges {
		if roundUp(e.value) < cost {
			edges = append(edges, e.edge)
		}
	}
	return edges
}

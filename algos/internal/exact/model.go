package exact

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/tourbench/tourbench/algos/internal/milp"
	"github.com/tourbench/tourbench/problems"
)

// flowLimit is the most vertices in a model that has every edge.
const flowLimit = 600

// Formulations returns the complete models of a problem, the stronger first.
func Formulations(problem string) []milp.Formulation {
	formulation := func(name string, build func(context.Context, *instance) *program) milp.Formulation {
		return milp.Formulation{Problem: problem, Name: name, Build: func(ctx context.Context, given problems.Instance) (*milp.Model, error) {
			in := convert(given)
			if err := in.within(flowLimit, "a model with every edge"); err != nil {
				return nil, err
			}
			m, _ := build(ctx, in).modelWithFlow()
			return m, ctx.Err()
		}}
	}
	return []milp.Formulation{
		formulation(cutsModel, cutsProgram),
		formulation(flowModel, func(_ context.Context, in *instance) *program { return flowProgram(in) }),
	}
}

// flowProgram is equations 2.1 to 2.4 of Chaves et al., on every arc.
func flowProgram(in *instance) *program {
	p := newProgram(in, true)
	return p.with(slices.Collect(p.allEdges()), in.basicRows())
}

// cutsProgram has every edge, and the cuts that the relaxation needs.
func cutsProgram(ctx context.Context, in *instance) *program {
	r := newRelaxation(untilCancelled{ctx}, in, in.plainTour())
	r.solve(math.MaxInt64, func(int64) {})
	return r.with(slices.Collect(r.allEdges()), r.rows)
}

type untilCancelled struct{ ctx context.Context }

func (untilCancelled) Count(int)    {}
func (u untilCancelled) Done() bool { return u.ctx.Err() != nil }

// with returns a program like p, with these edges and rows, and every cover.
func (p *program) with(edges []arc, rows []*row) *program {
	q := newProgram(p.instance, p.arcs)
	for _, e := range edges {
		q.addEdge(e)
	}
	q.rows = slices.DeleteFunc(slices.Clone(rows), func(r *row) bool { return r.kind == coverRow })
	for _, t := range p.targets {
		q.rows = append(q.rows, t.row())
	}
	return q
}

// label names a variable or a row by vertices, as the instance's file counts them.
func (p *program) label(stem string, vertices ...int) string {
	for _, v := range vertices {
		stem = fmt.Sprintf("%s_%d", stem, p.vertices[v].name+1)
	}
	return stem
}

// model states the program. Its variables are numbered as the columns are.
func (p *program) model() *milp.Model {
	m := &milp.Model{Constant: p.penalties()}
	degrees := make([][]milp.Term, p.degrees())
	for column := range p.columns() {
		var name string
		if column < p.size() {
			name = p.label("y", column)
		} else {
			name = p.label("x", p.edgeAt(column).from, p.edgeAt(column).to)
		}
		cost, least, most := p.describe(column)
		variable := m.Integer(name, least, most, cost)
		for _, e := range p.inDegrees(column) {
			degrees[e.Index] = append(degrees[e.Index], variable.Times(e.Factor))
		}
	}
	stems := []string{"degree"}
	if p.arcs {
		stems = []string{"out", "in"}
	}
	for i, terms := range degrees {
		m.Require(p.label(stems[i/p.size()], i%p.size()), terms, milp.Equal, 0)
	}
	counts := map[string]int{}
	for _, r := range p.rows {
		var terms []milp.Term
		for _, e := range p.terms(r) {
			terms = append(terms, milp.Var(e.Index).Times(e.Factor))
		}
		counts[r.kind]++
		if name := fmt.Sprintf("%s_%d", r.kind, counts[r.kind]); math.IsInf(r.most, 1) {
			m.Require(name, terms, milp.AtLeast, r.least)
		} else {
			m.Require(name, terms, milp.AtMost, r.most)
		}
	}
	return m
}

// modelWithFlow rules out all subtours, as equations 2.5 and 2.6 of Chaves et
// al. do: a root sends one unit along the tour to each visited vertex. Where no
// vertex is required, the model chooses the root, by the variables returned.
func (p *program) modelWithFlow() (m *milp.Model, roots []milp.Var) {
	m = p.model()
	m.Comment = "y_i: vertex i is visited. x_i_j: how often the tour goes from i to j"
	if !p.arcs {
		m.Comment += " or back"
	}
	m.Comment += ".\nf_i_j: flow from i to j. Vertices count from 1, as in the instance's file."
	balance, capacity := make([][]milp.Term, p.size()), float64(p.size()-1)
	for i, e := range p.edges {
		if e.from == e.to {
			continue
		}
		ways, load := bothWays(e), []milp.Term{milp.Var(p.size() + i).Times(-capacity)}
		if p.arcs {
			ways = ways[:1]
		}
		for _, a := range ways {
			flow := m.Continuous(p.label("f", a.from, a.to), 0, math.Inf(1), 0)
			balance[a.to], balance[a.from] = append(balance[a.to], flow.Times(1)), append(balance[a.from], flow.Times(-1))
			load = append(load, flow.Times(1))
		}
		m.Require(p.label("capacity", e.from, e.to), load, milp.AtMost, 0)
	}
	var oneRoot []milp.Term
	for v, terms := range balance {
		terms = append(terms, milp.Var(v).Times(-1))
		if len(p.required) == 0 {
			root := m.Binary(p.label("root", v), 0)
			roots, oneRoot = append(roots, root), append(oneRoot, root.Times(1))
			m.Require(p.label("flow", v), append(terms, root.Times(capacity+1)), milp.AtLeast, 0)
		} else if v != p.required[0] {
			m.Require(p.label("flow", v), terms, milp.Equal, 0)
		}
	}
	if roots != nil {
		m.Require("one_root", oneRoot, milp.Equal, 1)
	}
	return m, roots
}

// valuesOf returns a tour, whose edges the program has, as a start for a model.
func (p *program) valuesOf(tour []int, m *milp.Model) []float64 {
	values := make([]float64, m.Variables())
	for i, e := range p.edgesOf(tour) {
		values[tour[i]] = 1
		values[p.column(e)]++
	}
	return values
}

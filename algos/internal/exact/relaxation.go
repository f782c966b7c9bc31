package exact

import (
	"cmp"
	"math"
	"slices"

	"github.com/tourbench/tourbench/algos/internal/simplex"
)

// relaxation is a program whose variables may be fractions. It gains the cuts
// and edges that it turns out to need.
type relaxation struct {
	*program
	meter simplex.Meter
	lp    *simplex.LP
}

// newRelaxation starts with the edges of a feasible tour, and each vertex's cheapest.
func newRelaxation(meter simplex.Meter, in *instance, tour []int) *relaxation {
	// All of a tour's costs together may be off by far less than 1.
	precision := min(1e-6*float64(in.price(tour)+1), 0.02) / float64(in.size())
	r := &relaxation{program: newProgram(in, in.directed), meter: meter, lp: simplex.New(precision)}
	for range r.degrees() {
		r.lp.AddRow(0, 0, nil)
	}
	for v := range in.size() {
		r.addColumn(v)
	}
	r.include(r.edgesOf(tour))
	const nearest = 5
	for u := range in.size() {
		near := cheapest{limit: nearest}
		for v := range in.size() {
			if v != u {
				near.offer(r.edge(u, v), float64(in.cost(u, v)))
			}
		}
		r.include(near.edges())
	}
	for _, row := range in.basicRows() {
		r.addRow(row)
	}
	return r
}

// include adds those of the edges that are missing.
func (r *relaxation) include(edges []arc) {
	for _, e := range edges {
		if r.column(e) < 0 {
			r.addEdge(e)
			r.addColumn(r.columns() - 1)
		}
	}
}

func (r *relaxation) addColumn(column int) {
	entries := r.inDegrees(column)
	for i, row := range r.rows {
		if row.counts(r.edgeAt(column)) {
			entries = append(entries, simplex.Entry{Index: r.degrees() + i, Factor: 1})
		}
	}
	cost, least, most := r.describe(column)
	r.lp.AddColumn(float64(cost), least, most, entries)
}

func (r *relaxation) addRow(row *row) {
	terms := r.terms(row)
	// Only the row of prizes has factors above 1. A power of two scales it exactly.
	scale := 1.0
	for _, t := range row.visits {
		for t.Factor*scale > 1 {
			scale /= 2
		}
	}
	for i := range terms {
		terms[i].Factor *= scale
	}
	reach := float64(2 * r.size()) // is beyond any solution's sum
	r.lp.AddRow(max(row.least*scale, -reach), min(row.most*scale, reach), terms)
	r.rows = append(r.rows, row)
}

// dropIdleRows forgets the cuts that have long had no part in a solution.
func (r *relaxation) dropIdleRows() {
	const patience = 10
	marked, overdue := make([]bool, r.degrees()+len(r.rows)), false
	for i, row := range r.rows {
		switch at := r.degrees() + i; {
		case row.idle == permanent:
		case r.lp.Slack(at):
			row.idle++
			marked[at], overdue = row.idle > patience/2, overdue || row.idle > patience
		default:
			row.idle = 0
		}
	}
	if overdue {
		r.lp.RemoveRows(marked)
		r.rows = slices.DeleteFunc(r.rows, func(row *row) bool { return row.idle > patience/2 })
	}
}

// tighten solves and adds cuts until none is found, they no longer help, or the
// bound reaches the goal. The bound is for tours on the present edges.
func (r *relaxation) tighten(goal int64, patience int) (bound float64) {
	bound = math.Inf(-1)
	for stale := 0; ; {
		status := r.lp.Solve(r.meter)
		if status == simplex.Infeasible {
			return math.Inf(1)
		}
		before := bound
		if bound = r.bound(); !(bound-before > (float64(goal)-bound)/100) {
			stale++
		}
		if status != simplex.Optimal || roundUp(bound) >= goal {
			return bound
		}
		values := r.lp.Values()
		if stale > patience && (!whole(values) || stale > patience+r.size()) {
			return bound
		}
		cuts := r.separate(r.meter, values)
		if len(cuts) == 0 {
			return bound
		}
		r.dropIdleRows()
		for _, cut := range cuts {
			r.addRow(cut)
		}
	}
}

func (r *relaxation) bound() float64 {
	penalties := float64(r.penalties())
	return r.lp.Bound() + float64(penalties*(1-simplex.Rounding))
}

func whole(values []float64) bool {
	return !slices.ContainsFunc(values, func(x float64) bool { return fraction(x) > zero })
}

// fraction is the distance to the nearest whole number.
func fraction(x float64) float64 { return math.Abs(x - math.Round(x)) }

// roundUp turns a bound into a cost.
func roundUp(bound float64) int64 { return int64(math.Ceil(min(max(bound, 0), 1<<62))) }

// solve tightens the relaxation and adds the edges that would lower its cost,
// until there are none. It reports each bound for all tours on the way.
func (r *relaxation) solve(goal int64, prove func(bound int64)) {
	for {
		before := len(r.edges)
		r.tighten(goal, 10)
		wanted := cheapest{limit: r.size()}
		bound := roundUp(r.priceEdges(func(e arc, reduced float64) {
			if reduced < -zero && r.column(e) < 0 {
				wanted.offer(e, reduced)
			}
		}))
		if prove(bound); bound >= goal || r.meter.Done() {
			return
		}
		if r.include(wanted.edges()); len(r.edges) == before {
			return
		}
	}
}

// priceEdges visits every edge, in the program or not, with its reduced cost.
// It returns a bound for all tours; one that takes an edge costs at least that
// edge's reduced cost more.
func (r *relaxation) priceEdges(visit func(e arc, reduced float64)) (bound float64) {
	duals := r.lp.Duals()
	rowsAt := make([][]int, r.size()) // the priced rows with an edge from each vertex
	for i, row := range r.rows {
		if duals[r.degrees()+i] == 0 {
			continue
		}
		for _, u := range row.inside {
			rowsAt[u] = append(rowsAt[u], i)
		}
		for _, a := range row.arcs {
			if !slices.Contains(rowsAt[a.from], i) {
				rowsAt[a.from] = append(rowsAt[a.from], i)
			}
		}
	}
	prices, from, size := make([]float64, r.size()), none, 0.0
	bound = r.bound()
	for e := range r.allEdges() {
		if e.from != from {
			from, size = e.from, r.pricesFrom(e.from, rowsAt[e.from], prices)
		}
		cost, entering := float64(r.cost(e.from, e.to)), duals[r.entering(e.to)]
		reduced := cost - prices[e.to] - entering - float64(simplex.Rounding*(cost+size+math.Abs(entering)))
		if reduced < 0 && r.column(e) < 0 {
			bound = math.Nextafter(bound+float64(reduced*r.mostUses()), math.Inf(-1))
		}
		visit(e, reduced)
	}
	r.meter.Count(r.size() * r.size())
	return bound
}

// pricesFrom sets what the duals pay for the edge from u to each vertex, but
// for entering it. It returns the sum of their sizes.
func (r *relaxation) pricesFrom(u int, rows []int, prices []float64) (size float64) {
	duals := r.lp.Duals()
	for v := range prices {
		prices[v] = duals[u]
	}
	for _, i := range rows {
		row, dual := r.rows[i], duals[r.degrees()+i]
		if size += math.Abs(dual); row.holds(u) {
			for _, v := range row.inside {
				prices[v] += dual
			}
		}
		for _, a := range row.arcs {
			if a.from == u {
				prices[a.to] += dual
			}
		}
	}
	return size + math.Abs(duals[u])
}

// cheapest keeps the edges of least value among those offered.
type cheapest struct {
	limit int
	kept  []valued
	full  bool
	cut   float64 // if full, no edge below this value was let go
}

type valued struct {
	edge  arc
	value float64
}

func sortByValue(edges []valued) {
	slices.SortStableFunc(edges, func(a, b valued) int { return cmp.Compare(a.value, b.value) })
}

func (c *cheapest) offer(e arc, value float64) {
	if c.full && value >= c.cut {
		return
	}
	if c.kept = append(c.kept, valued{e, value}); len(c.kept) > 2*c.limit {
		c.trim()
	}
}

func (c *cheapest) trim() {
	sortByValue(c.kept)
	if len(c.kept) > c.limit {
		c.kept, c.full, c.cut = c.kept[:c.limit], true, c.kept[c.limit].value
	}
}

func (c *cheapest) edges() (edges []arc) {
	c.trim()
	for _, v := range c.kept {
		edges = append(edges, v.edge)
	}
	return edges
}

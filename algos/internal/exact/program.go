package exact

import (
	"iter"
	"math"
	"slices"

	"github.com/tourbench/tourbench/algos/internal/simplex"
)

// program is an integer program on some of the edges. Its columns are y, for
// each vertex whether it is visited, and then x, for each edge how often it is
// taken. Besides its rows, it ties each vertex's degree to its y.
//
// Where tours may be short, a vertex alone takes a loop, and two take their
// edge twice.
type program struct {
	*instance
	arcs    bool // edges have a direction
	edges   []arc
	leaving [][]int // by vertex: the columns of the edges from it
	rows    []*row
}

// row bounds a sum of x and y.
type row struct {
	kind        string
	inside      []int // the edges between these vertices, which are in order, count once
	arcs        []arc // and so do these; a pair of vertices is listed both ways
	visits      []simplex.Entry
	least, most float64 // one of them is infinite
	idle        int     // solves in a row in which it had no part; below 0, it is never dropped
}

const (
	permanent = -1
	coverRow  = "cover"
)

func newProgram(in *instance, arcs bool) *program {
	return &program{instance: in, arcs: arcs, leaving: make([][]int, in.size())}
}

// basicRows are all but the degrees, the covers and the cuts.
func (in *instance) basicRows() (rows []*row) {
	atLeast := func(kind string, least float64) *row {
		rows = append(rows, &row{kind: kind, least: least, most: math.Inf(1), idle: permanent})
		return rows[len(rows)-1]
	}
	if in.minPrize > 0 {
		r := atLeast("prize", float64(in.minPrize))
		for v, vertex := range in.vertices {
			r.visits = append(r.visits, simplex.Entry{Index: v, Factor: float64(vertex.prize)})
		}
	} else if len(in.required) == 0 {
		r := atLeast("some_vertex", 1)
		for v := range in.vertices {
			r.visits = append(r.visits, simplex.Entry{Index: v, Factor: 1})
		}
	}
	for _, a := range in.fixed {
		if r := atLeast("fixed", 1); in.directed {
			r.arcs = []arc{a}
		} else {
			r.arcs = bothWays(a)
		}
	}
	return rows
}

func bothWays(a arc) []arc { return []arc{a, {a.to, a.from}} }

func (t target) row() *row {
	return &row{kind: coverRow, visits: each(t.coverers, 1), least: 1, most: math.Inf(1)}
}

func each(vertices []int, factor float64) []simplex.Entry {
	entries := make([]simplex.Entry, len(vertices))
	for i, v := range vertices {
		entries[i] = simplex.Entry{Index: v, Factor: factor}
	}
	return entries
}

// edge returns the edge that leads from one vertex to another.
func (p *program) edge(from, to int) arc {
	if !p.arcs && from > to {
		return arc{to, from}
	}
	return arc{from, to}
}

// allEdges yields every edge that a tour may take, by its first vertex.
func (p *program) allEdges() iter.Seq[arc] {
	return func(yield func(arc) bool) {
		for u := range p.size() {
			for v := range p.size() {
				if (u < v || u > v && p.arcs || u == v && p.short) && !yield(arc{u, v}) {
					return
				}
			}
		}
	}
}

func (p *program) edgesOf(tour []int) []arc {
	edges := make([]arc, len(tour))
	for i, v := range tour {
		edges[i] = p.edge(v, tour[(i+1)%len(tour)])
	}
	return edges
}

func (p *program) columns() int { return p.size() + len(p.edges) }

func (p *program) edgeAt(column int) arc { return p.edges[column-p.size()] }

// column returns that of an edge, or -1.
func (p *program) column(e arc) int {
	for _, column := range p.leaving[e.from] {
		if p.edgeAt(column) == e {
			return column
		}
	}
	return -1
}

// addEdge adds an edge that the program does not have.
func (p *program) addEdge(e arc) {
	p.leaving[e.from] = append(p.leaving[e.from], p.columns())
	p.edges = append(p.edges, e)
}

// mostUses is how often a tour can take one edge.
func (p *program) mostUses() float64 {
	if p.short && !p.arcs {
		return 2
	}
	return 1
}

// describe returns the cost and range of a column.
func (p *program) describe(column int) (cost int64, least, most float64) {
	if column >= p.size() {
		e := p.edgeAt(column)
		return p.cost(e.from, e.to), 0, p.mostUses()
	}
	if p.vertices[column].required {
		least = 1
	}
	return -p.vertices[column].penalty, least, 1
}

// degrees is the number of rows for the degrees, which are each equal to 0.
// With arcs, those for leaving a vertex come before those for entering it.
func (p *program) degrees() int {
	if p.arcs {
		return 2 * p.size()
	}
	return p.size()
}

// entering returns the row for the degree of the vertex that an edge leads to.
func (p *program) entering(v int) int { return p.degrees() - p.size() + v }

// inDegrees returns a column's entries in the rows for the degrees.
func (p *program) inDegrees(column int) []simplex.Entry {
	from, to, factor := column, column, -1.0
	if column >= p.size() {
		from, to, factor = p.edgeAt(column).from, p.edgeAt(column).to, 1
	}
	if from == p.entering(to) {
		return each([]int{from}, 2*factor)
	}
	return each([]int{from, p.entering(to)}, factor)
}

// terms returns a row's factors by column.
func (p *program) terms(r *row) []simplex.Entry {
	terms := slices.Clone(r.visits)
	for _, u := range r.inside {
		for _, column := range p.leaving[u] {
			if r.holds(p.edgeAt(column).to) {
				terms = append(terms, simplex.Entry{Index: column, Factor: 1})
			}
		}
	}
	for _, a := range r.arcs {
		if column := p.column(a); column >= 0 {
			terms = append(terms, simplex.Entry{Index: column, Factor: 1})
		}
	}
	return terms
}

func (r *row) holds(v int) bool {
	_, found := slices.BinarySearch(r.inside, v)
	return found
}

func (r *row) counts(e arc) bool {
	return r.holds(e.from) && r.holds(e.to) || slices.Contains(r.arcs, e)
}

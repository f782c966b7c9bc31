// Package flow is the multi-commodity model of Sarubbi (2003), as equations 2.1
// to 2.13 of Vieira (2006) give it.
//
// Flows are shares of a demand instead of units. The program is the same up to
// scale, but a city without demand cannot then drop out into a subtour.
package flow

import (
	"fmt"
	"math"

	"github.com/tourbench/tourbench/algos/internal/milp"
	"github.com/tourbench/tourbench/algos/tsphd/internal/route"
)

// mostFlows bounds arcs times cities. The LP file then has about 150 MB.
const mostFlows = 1_000_000

const comment = `The multi-commodity model of Sarubbi (2003). Cities count from 1.
x_i_j is 1 if the tour goes from i to j.
f_i_j_k is the share of city k's demand on that arc, and g_i_j the share of all demand.`

// Model is the program of one instance.
type Model struct {
	milp.Model
	g    *route.Graph
	arcs []arc
}

type arc struct {
	from, to int
	used     milp.Var
}

// Fits says why a graph is too large for the model, if it is.
func Fits(g *route.Graph) error {
	if flows := g.Arcs() * g.N; flows > mostFlows {
		return fmt.Errorf("the flow model takes at most %d arcs times cities, and this instance has %d", mostFlows, flows)
	}
	return nil
}

// New builds the model of a graph that Fits.
func New(g *route.Graph) *Model {
	m := &Model{Model: milp.Model{Comment: comment}, g: g}
	if g.N == 1 {
		return m // the tour has no arc
	}
	m.addArcs()
	var total int64
	for city, demand := range g.Demand {
		if total += demand; city != g.Origin {
			m.addCommodity(city)
		}
	}
	if total > 0 {
		m.addGlobalFlow(total)
	}
	return m
}

// addArcs enters and leaves each city once (2.7 to 2.9).
func (m *Model) addArcs() {
	g := m.g
	into, outOf := make([][]milp.Term, g.N), make([][]milp.Term, g.N)
	for i := range g.N {
		for j := range g.N {
			if g.Has(i, j) {
				used := m.Binary(fmt.Sprintf("x_%d_%d", i+1, j+1), g.Empty(i, j))
				m.arcs = append(m.arcs, arc{i, j, used})
				into[j], outOf[i] = append(into[j], used.Times(1)), append(outOf[i], used.Times(1))
			}
		}
	}
	for city := range g.N {
		m.Require(fmt.Sprint("in_", city+1), into[city], milp.Equal, 1)
		m.Require(fmt.Sprint("out_", city+1), outOf[city], milp.Equal, 1)
	}
}

// addCommodity takes a city's demand to it from the origin (2.2 to 2.6).
func (m *Model) addCommodity(city int) {
	delivered := make([]float64, m.g.N)
	delivered[city] = 1
	m.addFlow("f", fmt.Sprint("_", city+1), delivered, func(a arc) (int64, bool) {
		return m.g.Demand[city] * int64(m.g.Rates(a.from, a.to)[city]), a.from != city
	})
}

// addGlobalFlow is 2.10 to 2.13, which the commodities already imply.
func (m *Model) addGlobalFlow(total int64) {
	delivered := make([]float64, m.g.N)
	for city, demand := range m.g.Demand {
		delivered[city] = float64(demand) / float64(total)
	}
	m.addFlow("g", "", delivered, func(arc) (int64, bool) { return 0, true })
}

// addFlow sends one unit from the origin over arcs of the tour, and leaves the
// given share of it at each city. Price gives its cost on an arc, and whether it
// may go there.
func (m *Model) addFlow(letter, suffix string, delivered []float64, price func(arc) (cost int64, open bool)) {
	balance := make([][]milp.Term, m.g.N)
	for _, a := range m.arcs {
		if cost, open := price(a); open && a.to != m.g.Origin {
			name := fmt.Sprintf("%s_%d_%d%s", letter, a.from+1, a.to+1, suffix)
			share := m.Continuous(name, 0, math.Inf(1), cost)
			m.Require("link_"+name, []milp.Term{share.Times(1), a.used.Times(-1)}, milp.AtMost, 0)
			balance[a.to], balance[a.from] = append(balance[a.to], share.Times(1)), append(balance[a.from], share.Times(-1))
		}
	}
	delivered[m.g.Origin] = -1
	for city, terms := range balance {
		m.Require(fmt.Sprintf("balance_%s_%d%s", letter, city+1, suffix), terms, milp.Equal, delivered[city])
	}
}

// Start returns the values of the arcs in a feasible tour, for [milp.Solve].
func (m *Model) Start(tour []int) []float64 {
	next := make([]int, len(tour))
	for p, city := range tour {
		next[city] = tour[(p+1)%len(tour)]
	}
	values := make([]float64, m.Variables())
	for _, a := range m.arcs {
		if next[a.from] == a.to {
			values[a.used] = 1
		}
	}
	return values
}

// Tour reads a solution of the model.
func (m *Model) Tour(values []float64) []int {
	next := make([]int, m.g.N)
	for _, a := range m.arcs {
		if values[a.used] == 1 {
			next[a.from] = a.to
		}
	}
	tour := []int{m.g.Origin}
	for len(tour) < m.g.N {
		tour = append(tour, next[tour[len(tour)-1]])
	}
	return tour
}

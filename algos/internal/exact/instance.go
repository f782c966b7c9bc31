package exact

import (
	"fmt"
	"slices"

	"github.com/tourbench/tourbench/algos/internal/cover"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/ctp"
	"github.com/tourbench/tourbench/problems/pcctp"
	"github.com/tourbench/tourbench/problems/pctsp"
	"github.com/tourbench/tourbench/problems/tsp"
)

// instance is any of the four problems, on only the vertices that a tour may
// visit, which are numbered anew.
type instance struct {
	given    problems.Instance
	matrix   problems.Matrix
	directed bool
	vertices []vertex
	required []int
	minPrize int64
	targets  []target
	fixed    []arc
	short    bool // a tour of one or two vertices is feasible
}

type vertex struct {
	name           int // its number in the given instance
	required       bool
	prize, penalty int64
}

// target is a vertex to be covered that no required vertex covers.
type target struct{ coverers []int }

// arc is also an edge, if from ≤ to and direction does not matter.
type arc struct{ from, to int }

func convert(given problems.Instance) *instance {
	in := &instance{given: given}
	switch p := given.(type) {
	case *tsp.Instance:
		in.matrix = p.Cost
		for v := range p.Size() {
			in.add(vertex{name: v, required: true})
		}
		for _, path := range p.Fixed {
			for i, v := range path[1:] {
				in.fixed = append(in.fixed, arc{path[i], v})
			}
		}
	case *pctsp.Instance:
		in.matrix, in.minPrize = p.Cost, p.MinPrize
		for v := range p.Size() {
			in.add(vertex{name: v, required: v == pctsp.Depot, prize: p.Prize[v], penalty: p.Penalty[v]})
		}
	case *ctp.Instance:
		in.addCovering(&p.Instance)
	case *pcctp.Instance:
		in.addCovering(p)
	default:
		panic(fmt.Sprintf("exact cannot solve a %T", given))
	}
	_, _, in.directed = in.matrix.Asymmetry()
	in.short = in.hasShortTour()
	return in
}

func (in *instance) add(v vertex) {
	if v.required {
		in.required = append(in.required, in.size())
	}
	in.vertices = append(in.vertices, v)
}

func (in *instance) addCovering(p *pcctp.Instance) {
	in.matrix, in.minPrize = p.Cost, p.MinPrize
	for v, role := range p.Role {
		if role != pcctp.Covered {
			in.add(vertex{name: v, required: role == pcctp.Mandatory, prize: p.Prize[v]})
		}
	}
	lists := cover.NewModel(p)
	for _, w := range lists.OpenTargets() {
		var t target
		for _, v := range lists.CoveredBy[w] {
			t.coverers = append(t.coverers, in.named(int(v)))
		}
		in.targets = append(in.targets, t)
	}
}

func (in *instance) size() int { return len(in.vertices) }

// named returns the vertex that has this number in the given instance.
func (in *instance) named(name int) int {
	v, _ := slices.BinarySearchFunc(in.vertices, name, func(v vertex, name int) int { return v.name - name })
	return v
}

func (in *instance) cost(from, to int) int64 {
	return in.matrix.At(in.vertices[from].name, in.vertices[to].name)
}

func (in *instance) hasShortTour() bool {
	if len(in.required) > 2 {
		return false
	}
	firsts := in.required
	if len(firsts) == 0 && len(in.targets) > 0 {
		firsts = in.targets[0].coverers
	}
	for u := range in.size() {
		if len(firsts) > 0 && !slices.Contains(firsts, u) {
			continue
		}
		for v := range in.size() {
			if u == v && in.suffices([]int{u}) || u != v && in.suffices([]int{u, v}) {
				return true
			}
		}
	}
	return false
}

// suffices reports whether a tour through just these vertices visits, collects
// and covers enough.
func (in *instance) suffices(vertices []int) bool {
	required, prize := 0, int64(0)
	for _, v := range vertices {
		if prize += in.vertices[v].prize; in.vertices[v].required {
			required++
		}
	}
	if required < len(in.required) || prize < in.minPrize || len(vertices) == 0 {
		return false
	}
	for _, t := range in.targets {
		if !slices.ContainsFunc(vertices, t.coveredBy) {
			return false
		}
	}
	return true
}

func (t target) coveredBy(v int) bool {
	_, found := slices.BinarySearch(t.coverers, v)
	return found
}

// penalties is the cost of visiting nothing.
func (in *instance) penalties() (sum int64) {
	for _, v := range in.vertices {
		sum += v.penalty
	}
	return sum
}

func (in *instance) price(tour []int) int64 {
	cost := in.penalties()
	for i, v := range tour {
		cost += in.cost(v, tour[(i+1)%len(tour)]) - in.vertices[v].penalty
	}
	return cost
}

// plainBound has each vertex pay its penalty or its cheapest way out.
func (in *instance) plainBound() (bound int64) {
	if in.short {
		return 0
	}
	for u, vertex := range in.vertices {
		least := in.cost(u, (u+1)%in.size())
		for v := range in.size() {
			if v != u {
				least = min(least, in.cost(u, v))
			}
		}
		if !vertex.required {
			least = min(least, vertex.penalty)
		}
		bound += least
	}
	return bound
}

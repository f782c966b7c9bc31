package exact

import (
	"fmt"
	"math"
	"slices"

	"github.com/tourbench/tourbench/algos/internal/simplex"
)

const (
	zero      = 1e-6 // smaller values are rounding
	violation = 1e-3 // smaller violations are not worth a row
)

// separator finds rows that every tour obeys and a solution breaks.
type separator struct {
	*program
	meter   simplex.Meter
	visits  []float64
	support *support
	cuts    []*row
	seen    map[string]bool
}

// separate always finds a cut for a whole solution that has a subtour, unless
// the meter stops it.
func (p *program) separate(meter simplex.Meter, values []float64) []*row {
	s := &separator{program: p, meter: meter, visits: values[:p.size()], support: newSupport(p, values), seen: map[string]bool{}}
	s.covers()
	s.subtours()
	if !p.short {
		s.edgeLimits()
		s.blossoms()
	}
	return s.cuts
}

func (s *separator) add(r *row) {
	if key := fmt.Sprint(r.inside, r.arcs, r.visits); !s.seen[key] {
		s.seen[key], s.cuts = true, append(s.cuts, r)
	}
}

func (s *separator) covers() {
	for _, t := range s.targets {
		var sum float64
		for _, v := range t.coverers {
			sum += s.visits[v]
		}
		if sum < 1-zero {
			s.add(t.row())
		}
	}
}

// subtours looks for a least cut between a root and each vertex, and between
// the root and the coverers of each target.
func (s *separator) subtours() {
	root := slices.Index(s.visits, slices.Max(s.visits))
	if len(s.required) > 0 {
		root = s.required[0]
	}
	// No cut lighter than tied[v] parts v from the root, so a search may end at v.
	tied, settled := make([]float64, s.size()), make([]bool, s.size())
	tied[root] = math.Inf(1)
	try := func(group []int, visit float64) (proved float64) {
		need := 2*(visit+s.visits[root]-1) - violation
		if need <= 0 || s.meter.Done() {
			return 0
		}
		side := s.support.cutBelow(s.meter, group, func(v int) bool { return tied[v] >= need-zero }, need)
		if side == nil {
			return need
		}
		s.add(s.subtourRow(side))
		for _, v := range side {
			settled[v] = settled[v] || s.visits[v] <= visit+zero
		}
		return 0
	}
	for v, visit := range s.visits {
		if !settled[v] && v != root {
			tied[v] = try([]int{v}, visit)
		}
	}
	for _, t := range s.targets {
		try(t.coverers, 1)
	}
}

// subtourRow says that a tour with a vertex on each side of a cut crosses it
// twice. By the degrees, that is x(E(S)) ≤ y(S) − yᵢ − yⱼ + 1 for either side S.
// A side that every tour visits has 1 in place of its y.
func (s *separator) subtourRow(side []int) *row {
	other := s.complement(side)
	if len(side) > len(other) {
		side, other = other, side
	}
	r := &row{kind: "subtour", inside: side, visits: each(side, -1), least: math.Inf(-1), most: 1}
	if s.suffices(other) {
		i := s.mostVisited(side)
		r.visits = slices.Delete(r.visits, i, i+1)
	} else {
		r.most--
	}
	if s.suffices(side) {
		r.visits = append(r.visits, simplex.Entry{Index: other[s.mostVisited(other)], Factor: 1})
	} else {
		r.most--
	}
	return r
}

func (s *separator) mostVisited(vertices []int) (index int) {
	for i, v := range vertices {
		if s.visits[v] > s.visits[vertices[index]] {
			index = i
		}
	}
	return index
}

func (s *separator) complement(side []int) (other []int) {
	for v := range s.size() {
		if len(side) > 0 && side[0] == v {
			side = side[1:]
		} else {
			other = append(other, v)
		}
	}
	return other
}

// edgeLimits says that an edge is taken no more than its ends are visited.
func (s *separator) edgeLimits() {
	for u, links := range s.support.links {
		for _, l := range links {
			if l.value > s.visits[u]+violation {
				s.add(&row{kind: "link", arcs: bothWays(arc{u, l.to}), visits: each([]int{u}, -1), least: math.Inf(-1)})
			}
		}
	}
}

// blossoms tries as handles the pieces that fractional edges hold together. A
// tour crosses a handle's border an even number of times, so if it takes an odd
// set of teeth there, it takes one more edge: x(E(H)) + x(teeth) ≤ y(H) + ⌊|teeth|/2⌋.
func (s *separator) blossoms() {
	for _, margin := range []float64{zero, 0.15, 0.3, 0.45} {
		for _, handle := range s.support.pieces(func(x float64) bool { return min(x, 1-x) > margin }) {
			if len(handle) >= 3 {
				s.blossom(handle)
			}
		}
	}
}

func (s *separator) blossom(handle []int) {
	r := &row{kind: "blossom", inside: handle, least: math.Inf(-1)}
	var teeth []arc
	var doubtful arc // the edge on the border that is nearest to a half
	slack, doubt := 0.0, math.Inf(1)
	for _, u := range handle {
		for _, l := range s.support.links[u] {
			if r.holds(l.to) {
				continue
			}
			if slack += min(l.value, 1-l.value); l.value > 0.5 {
				teeth = append(teeth, arc{u, l.to})
			}
			if d := math.Abs(2*l.value - 1); d < doubt {
				doubtful, doubt = arc{u, l.to}, d
			}
		}
	}
	if len(teeth)%2 == 0 {
		if i := slices.Index(teeth, doubtful); i >= 0 {
			teeth = slices.Delete(teeth, i, i+1)
		} else {
			teeth = append(teeth, doubtful)
		}
		slack += doubt
	}
	if slack < 1-10*violation {
		for _, tooth := range teeth {
			r.arcs = append(r.arcs, bothWays(tooth)...)
		}
		r.visits, r.most = each(handle, -1), float64(len(teeth)/2)
		s.add(r)
	}
}

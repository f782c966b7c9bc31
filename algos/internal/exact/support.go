package exact

import (
	"slices"

	"github.com/tourbench/tourbench/algos/internal/simplex"
)

// support is the graph of the edges that a solution uses, without directions.
type support struct {
	links [][]link
	via   []*link // by vertex: the way back to where a search came from
	queue []int
}

type link struct {
	to, back    int // back is the index of the opposite link
	value, flow float64
}

func newSupport(p *program, values []float64) *support {
	g := &support{links: make([][]link, p.size()), via: make([]*link, p.size())}
	for i, e := range p.edges {
		x := values[p.size()+i]
		if x < zero || e.from == e.to {
			continue
		}
		at := slices.IndexFunc(g.links[e.from], func(l link) bool { return l.to == e.to })
		if at < 0 {
			at = len(g.links[e.from])
			g.links[e.from] = append(g.links[e.from], link{to: e.to, back: len(g.links[e.to])})
			g.links[e.to] = append(g.links[e.to], link{to: e.from, back: at})
		}
		l := &g.links[e.from][at]
		l.value += x
		g.opposite(l).value += x
	}
	return g
}

func (g *support) opposite(l *link) *link { return &g.links[l.to][l.back] }

// cutBelow returns, in order, the sources' side of a cut between them and all
// sinks that is lighter than need; or nil if there is none.
func (g *support) cutBelow(meter simplex.Meter, sources []int, isSink func(v int) bool, need float64) []int {
	for _, links := range g.links {
		for i := range links {
			links[i].flow = 0
		}
	}
	for need > 0 {
		sink := g.spread(sources, isSink, func(l *link) bool { return l.value-l.flow > zero*zero })
		if meter.Count(len(g.queue)); sink == none {
			return slices.Sorted(slices.Values(g.queue))
		}
		more := need
		for back := g.via[sink]; back != start; back = g.via[back.to] {
			more = min(more, back.value+back.flow)
		}
		for back := g.via[sink]; back != start; back = g.via[back.to] {
			back.flow -= more
			g.opposite(back).flow += more
		}
		need -= more
	}
	return nil
}

// start is the way back from a source.
var start = new(link)

// spread fills the queue with the vertices that open links reach from the
// sources, breadth first, until it meets a sink. It returns that, or none.
func (g *support) spread(sources []int, isSink func(v int) bool, open func(*link) bool) (sink int) {
	for _, v := range g.queue {
		g.via[v] = nil
	}
	g.queue = append(g.queue[:0], sources...)
	for _, v := range sources {
		g.via[v] = start
	}
	for i := 0; i < len(g.queue); i++ {
		if isSink(g.queue[i]) {
			return g.queue[i]
		}
		links := g.links[g.queue[i]]
		for k := range links {
			if l := &links[k]; g.via[l.to] == nil && open(l) {
				g.via[l.to], g.queue = g.opposite(l), append(g.queue, l.to)
			}
		}
	}
	return none
}

// pieces returns the components, each in order, of the links with chosen values.
func (g *support) pieces(chosen func(value float64) bool) (pieces [][]int) {
	placed := make([]bool, len(g.links))
	for v := range placed {
		if placed[v] {
			continue
		}
		g.spread([]int{v}, func(int) bool { return false }, func(l *link) bool { return chosen(l.value) })
		for _, u := range g.queue {
			placed[u] = true
		}
		pieces = append(pieces, slices.Sorted(slices.Values(g.queue)))
	}
	return pieces
}

package pctsp

import (
	"math"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/problems/pctsp"
)

// builder makes the GRASP's tours. Thousands are made for each one that is
// kept, so it holds a tour as no more than its edges, and keeps each waiting
// vertex's cheapest edge up to date instead of looking for it.
type builder struct {
	run     *algos.Run
	in      *pctsp.Instance
	edges   []edge
	waiting []candidate
	list    []int32 // the restricted candidate list, as indices in waiting
	next    []int
	order   []int
}

type edge struct {
	from, to int32
	cost     int64
}

type candidate struct {
	vertex, edge int32 // the index of its cheapest edge
	saving       int64 // of inserting it there (equation 3.1)
}

func newBuilder(run *algos.Run, in *pctsp.Instance) *builder {
	n := in.Size()
	return &builder{
		run: run, in: in, edges: make([]edge, 0, n), waiting: make([]candidate, 0, n),
		list: make([]int32, n), next: make([]int, n), order: make([]int, 0, n),
	}
}

// construct adds vertices to the depot while prize is missing or one of them
// would save something. Each is drawn from those whose saving is within alpha
// of the greatest, as a share of the range of savings. It returns the cost.
func (b *builder) construct(alpha float64) (cost int64) {
	in := b.in
	b.edges, b.waiting = append(b.edges[:0], edge{from: pctsp.Depot, to: pctsp.Depot}), b.waiting[:0]
	least, most := int64(math.MaxInt64), int64(math.MinInt64)
	for v := 1; v < in.Size(); v++ {
		saving := in.Penalty[v] - 2*in.Cost.At(pctsp.Depot, v)
		b.waiting = append(b.waiting, candidate{vertex: int32(v), saving: saving})
		least, most, cost = min(least, saving), max(most, saving), cost+in.Penalty[v]
	}
	b.run.Count(in.Size())
	for prize := in.Prize[pctsp.Depot]; prize < in.MinPrize || most > 0; {
		chosen := b.draw(most - int64(alpha*float64(most-least)))
		prize, cost = prize+in.Prize[chosen.vertex], cost-chosen.saving
		least, most = b.insert(chosen)
	}
	return cost
}

// draw takes out one of the waiting vertices that save at least the threshold.
func (b *builder) draw(threshold int64) candidate {
	listed := 0
	for i, c := range b.waiting {
		b.list[listed] = int32(i)
		if c.saving >= threshold {
			listed++
		}
	}
	i, last := b.list[b.run.Rand.IntN(listed)], len(b.waiting)-1
	chosen := b.waiting[i]
	b.waiting[i], b.waiting = b.waiting[last], b.waiting[:last]
	return chosen
}

// insert splits an edge in two, and returns the range of the new savings.
func (b *builder) insert(chosen candidate) (least, most int64) {
	cost, split, added := b.in.Cost, b.edges[chosen.edge], int32(len(b.edges))
	from, via, to := cost.Row(int(split.from)), cost.Row(int(chosen.vertex)), cost.Row(int(split.to))
	first, second := int64(via[split.from]), int64(via[split.to])
	b.edges[chosen.edge] = edge{split.from, chosen.vertex, first}
	b.edges = append(b.edges, edge{chosen.vertex, split.to, second})

	least, most = math.MaxInt64, math.MinInt64
	penalty, waiting := b.in.Penalty, b.waiting
	for i := range waiting {
		c := &waiting[i]
		onFirst, onSecond := first-int64(from[c.vertex]), second-int64(to[c.vertex])
		if saving := penalty[c.vertex] - int64(via[c.vertex]) + max(onFirst, onSecond); saving >= c.saving {
			if c.saving, c.edge = saving, chosen.edge; onSecond > onFirst {
				c.edge = added
			}
		} else if c.edge == chosen.edge {
			b.reprice(c)
		}
		least, most = min(least, c.saving), max(most, c.saving)
	}
	b.run.Count(len(waiting))
	return least, most
}

// reprice finds the cheapest edge for a vertex that has lost its own.
func (b *builder) reprice(c *candidate) {
	// The index rides in the low bits, so that the loop needs no branch.
	const indexBits = 20
	row, best := b.in.Cost.Row(int(c.vertex)), int64(math.MaxInt64)
	for i, e := range b.edges {
		best = min(best, (int64(row[e.from])+int64(row[e.to])-e.cost)<<indexBits|int64(i))
	}
	c.edge, c.saving = int32(best&(1<<indexBits-1)), b.in.Penalty[c.vertex]-best>>indexBits
}

// tour returns the last construction, in a slice that the next call reuses.
func (b *builder) tour() []int {
	for _, e := range b.edges {
		b.next[e.from] = int(e.to)
	}
	b.order = b.order[:0]
	for v := pctsp.Depot; len(b.order) < len(b.edges); v = b.next[v] {
		b.order = append(b.order, v)
	}
	return b.order
}

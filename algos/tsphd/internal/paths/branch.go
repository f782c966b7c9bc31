package paths

import (
	"cmp"
	"slices"
)

// brancher is a depth-first branch and bound. It needs no more memory as it goes
// on, where the dynamic program would.
type brancher struct {
	stepper
	known    int64
	waiting  set
	tour     []int
	children []path // a stack, with room for n at each depth
	seen     []path // the last path in each slot, to drop those that it dominates
	seenSets sets
}

// Branch offers ever cheaper tours below known, and returns a bound on all
// tours. It is the cost of the best if the search ends before the run does.
// Memory is the paths to remember, a power of two.
func Branch(r *Relaxation, known int64, memory int) int64 {
	n := r.n
	b := &brancher{
		stepper: newStepper(r), known: known, waiting: newSets(1, n).at(0), tour: make([]int, n),
		children: make([]path, n*n), seen: make([]path, memory), seenSets: newSets(memory, n),
	}
	root := b.start(b.waiting)
	unexplored := b.explore(&root, 0)
	return min(unexplored, b.known)
}

// explore returns a bound on the tours through a path that it did not get to.
func (b *brancher) explore(p *path, t int) (unexplored int64) {
	b.tour[t] = int(p.end)
	switch {
	case p.bound >= b.known:
		return never
	case b.run.Done():
		return p.bound
	case t == b.n-1:
		b.known = p.bound
		b.run.Offer(b.known, b.tour)
		return never
	case b.dominated(p):
		return never
	}
	children, _ := b.extend(b.children[t*b.n:][:0], p, t, b.waiting, b.known)
	slices.SortFunc(children, func(x, y path) int { return cmp.Or(cmp.Compare(x.bound, y.bound), int(x.end-y.end)) })
	unexplored = never
	for x := range children {
		child := &children[x]
		b.waiting.flip(int(child.end))
		unexplored = min(unexplored, b.explore(child, t+1))
		b.waiting.flip(int(child.end))
	}
	return max(unexplored, p.bound)
}

// dominated reports whether a path as cheap through the same cities to the same
// end has been explored, and remembers this one otherwise.
func (b *brancher) dominated(p *path) bool {
	slot := p.slot(len(b.seen))
	q, cities := &b.seen[slot], b.seenSets.at(slot)
	if q.key == p.key && q.end == p.end && q.cost <= p.cost && slices.Equal(cities, b.waiting) {
		return true
	}
	*q = *p
	copy(cities, b.waiting)
	return false
}

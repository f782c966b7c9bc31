package exact

import (
	"container/heap"
	"math"
)

// node is its parent with the range of one column narrowed.
type node struct {
	parent      *node
	column      int
	least, most float64
	bound       float64
	moved       float64 // how far that takes the column from its value in the parent
	up          bool
}

// frontier is a heap of nodes, the least bound first.
type frontier []*node

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(i, j int) bool { return f[i].bound < f[j].bound }
func (f frontier) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(x any)        { *f = append(*f, x.(*node)) }
func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}

// rate is the mean gain in the bound for each unit that a column was moved.
type rate struct{ sum, count float64 }

func (r *rate) add(gain float64) { r.sum, r.count = r.sum+gain, r.count+1 }

// tree is a branch and cut, best bound first.
type tree struct {
	*search
	relaxed *relaxation
	open    frontier
	rates   [][2]rate // by column, down and up
	overall rate
}

// branch searches the tours on the given edges. No other costs less than ceiling.
func (s *search) branch(r *relaxation, edges []arc, ceiling int64) {
	r.include(edges)
	t := &tree{search: s, relaxed: r, open: frontier{{column: none}}, rates: make([][2]rate, r.columns())}
	for len(t.open) > 0 && roundUp(t.open[0].bound) < min(s.cost, ceiling) {
		if s.prove(roundUp(t.open[0].bound)); s.run.Done() {
			return
		}
		n := heap.Pop(&t.open).(*node)
		t.narrow(n)
		t.expand(n, ceiling)
		t.widen(n)
	}
	s.prove(min(s.cost, ceiling))
}

func (t *tree) narrow(n *node) {
	for lp := t.relaxed.lp; n.parent != nil; n = n.parent {
		least, most := lp.Range(n.column)
		lp.SetRange(n.column, max(least, n.least), min(most, n.most))
	}
}

func (t *tree) widen(n *node) {
	for ; n.parent != nil; n = n.parent {
		_, least, most := t.relaxed.describe(n.column)
		t.relaxed.lp.SetRange(n.column, least, most)
	}
}

// expand solves a node, and opens its two children unless it has no better tour.
func (t *tree) expand(n *node, ceiling int64) {
	r := t.relaxed
	if !t.possible() {
		return
	}
	bound := max(n.bound, r.tighten(min(t.cost, ceiling), 1))
	if n.parent != nil && n.moved > zero {
		gain := (min(bound, float64(t.cost)) - n.bound) / n.moved
		t.rates[n.column][side(n.up)].add(gain)
		t.overall.add(gain)
	}
	if roundUp(bound) >= min(t.cost, ceiling) {
		return
	}
	values := r.lp.Values()
	t.offer(r.round(values))
	column := t.choose(values)
	if column == none {
		return // its one solution has just been offered, if it is a tour
	}
	least, most := r.lp.Range(column)
	split := min(math.Floor(values[column]), most-1)
	heap.Push(&t.open, &node{n, column, split + 1, most, bound, split + 1 - values[column], true})
	heap.Push(&t.open, &node{n, column, least, split, bound, values[column] - split, false})
}

func side(up bool) int {
	if up {
		return 1
	}
	return 0
}

// possible reports whether enough vertices are left, which whole numbers tell
// more surely than the relaxation does.
func (t *tree) possible() bool {
	var left []int
	for v := range t.size() {
		if _, most := t.relaxed.lp.Range(v); most > 0 {
			left = append(left, v)
		}
	}
	return t.suffices(left)
}

// choose returns the column on which both children are expected to gain most.
// Where rounding hides that a whole solution is the best, any free one will do.
func (t *tree) choose(values []float64) int {
	best, greatest := none, -1.0
	usual := (t.overall.sum + 1) / (t.overall.count + 1)
	for column, value := range values {
		if least, most := t.relaxed.lp.Range(column); least == most {
			continue
		}
		score := 0.0
		if fraction(value) > zero {
			below := value - math.Floor(value)
			score = below * (1 - below)
			for _, r := range t.rates[column] {
				score *= (r.sum + usual) / (r.count + 1)
			}
			if column < t.size() {
				score *= 4 // a vertex settles many edges
			}
		}
		if score > greatest {
			best, greatest = column, score
		}
	}
	return best
}

package paths

import "slices"

// Beam is the dynamic program of Held and Karp over the paths that the bound
// allows, one length at a time. Where there are more than its width, it keeps
// those of the least bounds. It allocates only between searches, at most twice.
type Beam struct {
	stepper
	layer, next    []path
	waiting, spare sets    // of each path in layer; room for those in next
	table          []int32 // finds a path in next by its set and end; holds its index plus 1
	links          []link  // by length, then as in layer
	children       []path
	tour           []int
	room, widest   int   // the width that is allocated for, and the most that may be
	limit          int64 // on the bounds of the paths in next
	dropped        int64 // the least bound of a path that was left out
}

// link is the place of a path's parent in the high bits, and its end in the low.
type link uint32

const endBits = 10 // hold tsphd.MaxCities

// NewBeam returns a beam for widths that are powers of two, up to the given one.
func NewBeam(r *Relaxation, widest int) *Beam {
	b := &Beam{stepper: newStepper(r), widest: widest, children: make([]path, 0, r.n), tour: make([]int, r.n)}
	b.reserve(1)
	return b
}

// reserve makes room for a width. Most instances are solved by a narrow beam,
// in less time than it takes to clear the memory of the widest.
func (b *Beam) reserve(width int) {
	const growth = 16
	if width <= b.room {
		return
	}
	for b.room = b.widest; b.room/growth >= max(width, b.widest/growth/growth); {
		b.room /= growth
	}
	b.layer, b.next = make([]path, 0, 2*b.room+b.n), make([]path, 0, 2*b.room+b.n)
	b.waiting, b.spare = newSets(b.room, b.n), newSets(b.room, b.n)
	b.table, b.links = make([]int32, tableSize(b.room, b.n)), make([]link, b.n*b.room)
}

// tableSize keeps the table at most half full.
func tableSize(width, n int) int {
	size := 4
	for size < 2*(2*width+n) {
		size *= 2
	}
	return size
}

// Search looks for a tour cheaper than known. It returns the best that it finds
// or nil, and a bound on all tours. If the run ends first, it returns nil and 0.
func (b *Beam) Search(width int, known int64) (tour []int, bound int64) {
	b.reserve(width)
	b.table, b.dropped = b.table[:tableSize(width, b.n)], known
	b.layer = append(b.layer[:0], b.start(b.waiting.at(0)))
	for t := 0; t < b.n-1 && len(b.layer) > 0; t++ {
		b.next, b.limit = b.next[:0], known
		clear(b.table)
		for x := range b.layer {
			if b.expand(x, t, width); b.run.Done() {
				return nil, 0
			}
		}
		if len(b.next) > width {
			b.cut(width)
		}
		for x, p := range b.next {
			copy(b.spare.at(x), b.waiting.at(int(p.parent)))
			b.spare.at(x).flip(int(p.end))
			b.links[(t+1)*width+x] = link(p.parent)<<endBits | link(p.end)
		}
		b.layer, b.next, b.waiting, b.spare = b.next, b.layer, b.spare, b.waiting
	}
	if len(b.layer) == 0 {
		return nil, b.dropped
	}
	// With one step left, a path's bound is its cost as a tour.
	best := 0
	for x, p := range b.layer {
		if p.bound < b.layer[best].bound {
			best = x
		}
	}
	b.tour[0] = b.g.Origin
	for t, x := b.n-1, best; t > 0; t-- {
		l := b.links[t*width+x]
		b.tour[t], x = int(l&(1<<endBits-1)), int(l>>endBits)
	}
	return b.tour, min(b.dropped, b.layer[best].bound)
}

// expand adds the extensions of path x of the layer to the next one.
func (b *Beam) expand(x, t, width int) {
	children, leftOut := b.extend(b.children, &b.layer[x], t, b.waiting.at(x), b.limit)
	b.dropped = min(b.dropped, leftOut)
	for _, child := range children {
		child.parent = int32(x)
		if at := b.find(&child); *at == 0 {
			b.next = append(b.next, child)
			*at = int32(len(b.next))
		} else if twin := &b.next[*at-1]; child.cost < twin.cost {
			*twin = child
		}
	}
	if len(b.next) >= 2*width {
		b.cut(width)
		clear(b.table)
		for y := range b.next {
			*b.find(&b.next[y]) = int32(y + 1)
		}
	}
}

// find returns the table's entry for the paths with the same cities and end as p.
func (b *Beam) find(p *path) *int32 {
	for slot := p.slot(len(b.table)); ; slot = (slot + 1) & (len(b.table) - 1) {
		at := &b.table[slot]
		if *at == 0 {
			return at
		}
		if q := &b.next[*at-1]; q.key == p.key && q.end == p.end &&
			slices.Equal(b.waiting.at(int(q.parent)), b.waiting.at(int(p.parent))) {
			return at
		}
	}
}

// cut keeps the width paths of the least bounds, by Hoare's selection.
func (b *Beam) cut(width int) {
	paths := b.next
	for lo, hi := 0, len(paths)-1; lo < hi; {
		pivot, i, j := paths[lo+b.run.Rand.IntN(hi-lo+1)].bound, lo, hi
		for i <= j {
			for paths[i].bound < pivot {
				i++
			}
			for paths[j].bound > pivot {
				j--
			}
			if i <= j {
				paths[i], paths[j] = paths[j], paths[i]
				i, j = i+1, j-1
			}
		}
		if j < width {
			lo = i
		}
		if width < i {
			hi = j
		}
	}
	b.next, b.limit = paths[:width], paths[width].bound
	b.dropped = min(b.dropped, b.limit)
}

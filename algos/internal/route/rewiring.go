package route

// Flip reverses the path from First to Last. Before is the vertex outside the
// path that is next to First, so a Flip holds whichever way the tour runs.
type Flip struct{ Before, First, Last int }

// Rewiring changes the order of a tour by up to three flips, one after
// another. The zero value changes nothing.
type Rewiring struct {
	Delta int64
	flips [3]Flip
	count int
}

// Rewire returns the flips, whose joint delta the caller knows, as one move.
func Rewire(delta int64, flips ...Flip) Rewiring {
	w := Rewiring{Delta: delta, count: len(flips)}
	copy(w.flips[:], flips)
	return w
}

// Empty reports whether the move has no flip.
func (w *Rewiring) Empty() bool { return w.count == 0 }

// Apply makes the move.
func (r *Route) Apply(w *Rewiring) {
	for _, f := range w.flips[:w.count] {
		r.flip(f.Before, f.First, f.Last)
	}
}

// Undo takes back the move that was made last.
func (r *Route) Undo(w *Rewiring) {
	for i := w.count - 1; i >= 0; i-- {
		f := w.flips[i]
		r.flip(f.Before, f.Last, f.First)
	}
}

func (r *Route) flip(before, first, last int) {
	if r.Next(before) == first {
		r.TwoOpt(before, last)
	} else {
		r.TwoOpt(first, r.Prev(last))
	}
}

// ThreeOptWays is the number of ways to replace three edges by three others.
const ThreeOptWays = 4

// ThreeOpt prices one of the ways to replace the edges that leave positions i < j < k.
func (r *Route) ThreeOpt(i, j, k, way int) Rewiring {
	a, b, c := r.order[i], r.order[j], r.order[k]
	a1, b1, c1 := r.order[i+1], r.order[j+1], r.order[r.after(k)]
	cut, at := int64(r.leg[i])+int64(r.leg[j])+int64(r.leg[k]), r.cost.At
	switch way {
	case 0: // a b…a1 c…b1 c1
		return Rewire(at(a, b)+at(a1, c)+at(b1, c1)-cut, Flip{a, a1, b}, Flip{a1, b1, c})
	case 1: // a c…b1 a1…b c1
		return Rewire(at(a, c)+at(b1, a1)+at(b, c1)-cut, Flip{a, a1, c}, Flip{b1, b, a1})
	case 2: // a b1…c b…a1 c1
		return Rewire(at(a, b1)+at(c, b)+at(a1, c1)-cut, Flip{a, a1, c}, Flip{a, c, b1})
	default: // a b1…c a1…b c1
		return Rewire(at(a, b1)+at(c, a1)+at(b, c1)-cut, Flip{a, a1, c}, Flip{a, c, b1}, Flip{c, b, a1})
	}
}

package route

import "slices"

// TwoOptDelta prices TwoOpt.
func (r *Route) TwoOptDelta(a, b int) int64 {
	if a == b {
		return 0
	}
	return r.cost.At(a, b) + r.cost.At(r.Next(a), r.Next(b)) - int64(r.leg[r.pos[a]]) - int64(r.leg[r.pos[b]])
}

// TwoOpt replaces the edges that leave a and b by a–b and Next(a)–Next(b).
func (r *Route) TwoOpt(a, b int) {
	if i, j := r.pos[a], r.pos[b]; i != j {
		r.reverse(min(i, j), max(i, j))
	}
}

// reverse turns the positions after i, up to and including j.
func (r *Route) reverse(i, j int) {
	slices.Reverse(r.order[i+1 : j+1])
	slices.Reverse(r.leg[i+1 : j])
	r.locate(i+1, j+1)
	r.join(i)
	r.join(j)
}

// Exchange is the outcome of a search for a 2-opt move.
type Exchange struct {
	A, B   int   // for TwoOpt
	Delta  int64 // below 0, or 0 if no move shortens the tour
	Priced int   // moves looked at, for Run.Count
}

// BestTwoOpt finds the move that shortens the tour most, among all of them.
func (r *Route) BestTwoOpt() Exchange {
	var best Exchange
	for i := range r.order {
		r.exchangesAt(i, &best)
	}
	return best
}

// FirstTwoOpt finds a move that shortens the tour if there is one. It looks at
// the vertices in order from position start (any number from 0), and takes the
// best that it sees at the first vertex that has one.
func (r *Route) FirstTwoOpt(start int) Exchange {
	var first Exchange
	for k := 0; k < len(r.order) && first.Delta == 0; k++ {
		r.exchangesAt((start+k)%len(r.order), &first)
	}
	return first
}

// exchangesAt improves best by the moves that give the vertex at i a new edge.
// A move that gains g does so at two vertices, and at one of them the new edge
// is at least g/2 shorter than the old. So only near vertices need be tried.
func (r *Route) exchangesAt(i int, best *Exchange) {
	v, h := r.order[i], r.before(i)
	ahead, behind := int64(r.leg[i]), int64(r.leg[h])
	longer := max(ahead, behind)
	best.Priced++
	for _, near := range r.near.of(v) {
		if 2*(int64(near.cost)-longer) >= best.Delta {
			return
		}
		if j := r.pos[near.vertex]; j != None {
			r.tryEdge(i, j, int64(near.cost), best)
		}
	}
	row := r.cost.Row(v) // the list was too short
	for j, w := range r.order {
		if j != i && 2*(int64(row[w])-longer) < best.Delta {
			r.tryEdge(i, j, int64(row[w]), best)
		}
	}
}

// tryEdge improves best by the two moves that join positions i and j at a cost.
func (r *Route) tryEdge(i, j int, cost int64, best *Exchange) {
	if change := cost - int64(r.leg[i]); 2*change < best.Delta {
		best.Priced++
		if delta := change + r.cost.At(r.order[r.after(i)], r.order[r.after(j)]) - int64(r.leg[j]); delta < best.Delta {
			best.A, best.B, best.Delta = r.order[i], r.order[j], delta
		}
	}
	i, j = r.before(i), r.before(j)
	if change := cost - int64(r.leg[i]); 2*change < best.Delta {
		best.Priced++
		if delta := change + r.cost.At(r.order[i], r.order[j]) - int64(r.leg[j]); delta < best.Delta {
			best.A, best.B, best.Delta = r.order[i], r.order[j], delta
		}
	}
}

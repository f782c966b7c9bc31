package route

// CheapestWithout is what Cheapest would return for v after Remove(out). Out
// may be v itself, whose old place then wins a tie, or None.
func (r *Route) CheapestWithout(v, out int) (after int, delta int64) {
	if out == None {
		return r.Cheapest(v)
	}
	if len(r.order) == 1 {
		return None, 0
	}
	after, next := r.Prev(out), r.Next(out)
	row := r.cost.Row(v)
	delta = int64(row[after]) + int64(row[next]) - r.cost.At(after, next)
	if v != out {
		if u, d := r.Cheapest(v); d >= delta {
			return after, delta
		} else if u != out && u != after {
			return u, d
		}
	}
	leaving, entering := r.pos[out], r.pos[after]
	leg, ahead := r.leg[:len(r.order)], int64(row[r.order[0]])
	for i := len(r.order) - 1; i >= 0; i-- {
		here := int64(row[r.order[i]])
		if d := here + ahead - int64(leg[i]); d < delta && i != leaving && i != entering {
			after, delta = r.order[i], d
		}
		ahead = here
	}
	return after, delta
}

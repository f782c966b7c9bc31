package route

import "slices"

// InsertDelta prices Insert.
func (r *Route) InsertDelta(v, after int) int64 {
	if after == None {
		return 0
	}
	return r.cost.At(v, after) + r.cost.At(v, r.Next(after)) - int64(r.leg[r.pos[after]])
}

// Insert visits v right after a visited vertex, or after None if the route is empty.
func (r *Route) Insert(v, after int) {
	i := 0
	if after != None {
		i = r.pos[after] + 1
	}
	r.order, r.leg = slices.Insert(r.order, i, v), slices.Insert(r.leg, i, 0)
	r.locate(i, len(r.order))
	r.join(r.before(i))
	r.join(i)
}

// RemoveDelta prices Remove.
func (r *Route) RemoveDelta(v int) int64 {
	i := r.pos[v]
	h := r.before(i)
	return r.cost.At(r.order[h], r.order[r.after(i)]) - int64(r.leg[h]) - int64(r.leg[i])
}

// Remove leaves out v, and joins its neighbours.
func (r *Route) Remove(v int) {
	i := r.pos[v]
	r.length -= int64(r.leg[i])
	r.order, r.leg = slices.Delete(r.order, i, i+1), slices.Delete(r.leg, i, i+1)
	r.pos[v] = None
	if len(r.order) > 0 {
		r.locate(i, len(r.order))
		r.join(r.before(i))
	}
}

// ReplaceDelta prices Replace.
func (r *Route) ReplaceDelta(out, in int) int64 {
	if len(r.order) == 1 {
		return 0
	}
	i := r.pos[out]
	return r.cost.At(r.Prev(out), in) + r.cost.At(r.Next(out), in) - int64(r.leg[r.before(i)]) - int64(r.leg[i])
}

// Replace visits in where out was.
func (r *Route) Replace(out, in int) {
	i := r.pos[out]
	r.order[i], r.pos[out], r.pos[in] = in, None, i
	r.join(r.before(i))
	r.join(i)
}

// SwapDelta prices Swap.
func (r *Route) SwapDelta(u, v int) int64 {
	switch {
	case len(r.order) <= 3 || u == v:
		return 0
	case r.Next(u) == v:
		return r.TwoOptDelta(r.Prev(u), v)
	case r.Next(v) == u:
		return r.TwoOptDelta(r.Prev(v), u)
	}
	return r.ReplaceDelta(u, v) + r.ReplaceDelta(v, u)
}

// Swap exchanges the places of two visited vertices.
func (r *Route) Swap(u, v int) {
	i, j := r.pos[u], r.pos[v]
	r.order[i], r.order[j], r.pos[u], r.pos[v] = v, u, j, i
	for _, k := range [...]int{r.before(i), i, r.before(j), j} {
		r.join(k)
	}
}

// ShiftDelta prices Shift.
func (r *Route) ShiftDelta(first, last, after int) int64 {
	p, s, b := r.Prev(first), r.Next(last), r.Next(after)
	if after == p {
		return 0
	}
	return r.cost.At(p, s) + r.cost.At(after, first) + r.cost.At(last, b) -
		int64(r.leg[r.pos[p]]) - int64(r.leg[r.pos[last]]) - int64(r.leg[r.pos[after]])
}

// Shift moves the path from first on to last, which may be one vertex, so that
// it follows a vertex outside it (or-opt). The path keeps its direction.
func (r *Route) Shift(first, last, after int) {
	cuts := [...]int{r.before(r.pos[first]), r.pos[last], r.pos[after]}
	if cuts[0] == cuts[2] {
		return
	}
	// Whichever way three cuts fall, the new tour exchanges the two inner paths.
	slices.Sort(cuts[:])
	i, j, k := cuts[0], cuts[1], cuts[2]
	r.reverse(i, j)
	r.reverse(j, k)
	r.reverse(i, k)
}

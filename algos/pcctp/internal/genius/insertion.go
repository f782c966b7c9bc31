package genius

import "github.com/tourbench/tourbench/algos/internal/route"

// Insertion is made by inserting the vertex After another, and then applying
// the Rewiring, whose Delta is that of both steps.
type Insertion struct {
	After int
	route.Rewiring
}

// Insertion finds the cheapest GENI insertion of v, if one costs less than
// limit. It takes the tour as it would be after Remove(without), which may be
// v itself or route.None.
func (f *Finder) Insertion(tour *route.Route, v, without int, limit int64) (best Insertion, found bool) {
	if tour.Len() <= 3 {
		best.After, best.Delta = tour.CheapestWithout(v, without)
		return best, best.Delta < limit
	}
	f.begin(tour, without)
	best.Delta = limit
	stops := f.near(v).stops
	for direction := range 2 {
		for n := range stops {
			i := &stops[n]
			if delta := i.trade[direction] + f.cost.At(v, i.beside[direction]); delta < best.Delta {
				best = Insertion{i.after(direction), route.Rewire(delta)}
			}
		}
	}
	for direction := range 2 {
		for n := range stops {
			f.joinTo(v, &stops[n], stops, direction, &best)
		}
	}
	return best, best.Delta < limit
}

// after is where Insert must put a vertex for it to follow s in a direction.
func (s *stop) after(direction int) int {
	if direction == 0 {
		return s.vertex
	}
	return s.beside[1]
}

// joinTo improves best by the insertions of v between i and any j of the stops.
func (f *Finder) joinTo(v int, i *stop, stops []stop, ahead int, best *Insertion) {
	behind, i1 := 1-ahead, i.beside[ahead]
	from, ks := f.compass(i.pos, ahead), f.near(i1)
	for n := range stops {
		j := &stops[n]
		if j == i {
			continue
		}
		base, j1, atJ := i.trade[ahead]+j.trade[ahead], j.beside[ahead], from.to(j.pos)
		if base+ks.least[ahead] < best.Delta { // type I: i v j…i1 k…j1 k1
			row := f.cost.Row(j1)
			for m := range ks.stops {
				k := &ks.stops[m]
				delta := base + k.trade[ahead] + int64(row[k.beside[ahead]])
				if delta < best.Delta && k.vertex != i.vertex && from.to(k.pos) > atJ {
					*best = Insertion{i.after(ahead), route.Rewire(delta, flip(v, i1, j.vertex), flip(i1, j1, k.vertex))}
				}
			}
		}
		ls := f.near(j1)
		if j.vertex == i1 || base+ks.least[behind]+ls.least[behind] >= best.Delta {
			continue
		}
		for m := range ks.stops { // type II: i v j…l j1…k0 l0…i1 k
			k := &ks.stops[m]
			withK, k0 := base+k.trade[behind], k.beside[behind]
			if withK+ls.least[behind] >= best.Delta || k.vertex == j1 || from.to(k.pos) <= atJ {
				continue
			}
			row := f.cost.Row(k0)
			for o := range ls.stops {
				l := &ls.stops[o]
				delta := withK + l.trade[behind] + int64(row[l.beside[behind]])
				if delta < best.Delta && l.vertex != i1 && from.to(l.pos) <= atJ {
					*best = Insertion{i.after(ahead), route.Rewire(delta, flip(v, i1, k0), flip(v, k0, l.vertex), flip(v, l.vertex, j.vertex))}
				}
			}
		}
	}
}

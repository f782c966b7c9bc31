package genius

import "github.com/tourbench/tourbench/algos/internal/route"

// Removal finds the cheapest way to unstring vertex i. It is made by applying
// the result and then removing i, and its Delta is that of both steps. The
// plain removal wins a tie.
func (f *Finder) Removal(tour *route.Route, i int) route.Rewiring {
	best := route.Rewire(tour.RemoveDelta(i))
	if tour.Len() > 4 {
		f.begin(tour, i)
		f.unstring(i, tour.Prev(i), tour.Next(i), 0, &best)
		f.unstring(i, tour.Next(i), tour.Prev(i), 1, &best)
	}
	return best
}

func (f *Finder) unstring(i, i0, i1, ahead int, best *route.Rewiring) {
	behind, from := 1-ahead, f.compass(f.tour.Pos(i), ahead)
	base := -f.cost.At(i, i0) - f.cost.At(i, i1)
	js, ks := f.near(i1), f.near(i0)
	for n := range ks.stops {
		k := &ks.stops[n]
		withK, k1, atK := base+k.trade[ahead], k.beside[ahead], from.to(k.pos)
		row := f.cost.Row(k1)
		for m := range js.stops {
			j := &js.stops[m]
			atJ := from.to(j.pos)
			if atJ > atK && j.vertex != i0 { // type I: i0 k…i1 j…k1 j1
				if delta := withK + j.trade[ahead] + int64(row[j.beside[ahead]]); delta < best.Delta {
					*best = route.Rewire(delta, flip(i, i1, k.vertex), flip(i1, k1, j.vertex))
				}
			}
			if atJ >= atK {
				continue
			}
			ls, withJ, j0 := f.near(k1), withK+j.trade[behind], j.beside[behind]
			if withJ+ls.least[ahead] >= best.Delta {
				continue
			}
			for o := range ls.stops { // type II: i0 k…l1 j0…i1 j…l k1
				l := &ls.stops[o]
				l1 := l.beside[ahead]
				if delta := withJ + l.trade[ahead] + f.cost.At(j0, l1); delta < best.Delta && atJ <= from.to(l.pos) && from.to(l.pos) < atK {
					*best = route.Rewire(delta, flip(i, i1, k.vertex), flip(l1, l.vertex, i1), flip(l1, i1, j0))
				}
			}
		}
	}
}

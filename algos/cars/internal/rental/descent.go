package rental

// touch has the descent look again at the cities at some positions.
func (s *Search) touch(positions ...int) {
	for _, at := range positions {
		s.within.Push(s.tour[at])
		s.across.Push(s.tour[at])
	}
}

// descend makes gaining moves at the touched cities until there is none. Paths
// are mended before cities change cars, or most kicks would just be undone.
func (s *Search) descend() {
	for s.within.Len()+s.across.Len() > 0 && !s.run.Done() {
		if s.within.Len() > 0 {
			s.improvePath(int(s.at[s.within.Pop()]))
			continue
		}
		at := int(s.at[s.across.Pop()])
		if r := s.rentalOf(at); at > s.stops[r] {
			s.improveCar(r, at)
		} else if r > 0 {
			s.improveStop(r)
		}
	}
}

// improveCar moves the city at a position inside rental r to the other rental
// where that gains most, if any.
func (s *Search) improveCar(r, at int) {
	city, saved := s.tour[at], s.detour(s.cars[r], at-1, at, at+1)
	reducedSaving := grain*saved - 2*s.potential[city]
	best, least, priced := -1, saved, 1
	for other, car := range s.cars {
		near := s.neighbours(car, city)
		if other == r || near[0].reduced >= reducedSaving {
			continue
		}
		first, last := s.stops[other], s.stops[other+1]-1
		try := func(a, b int) {
			for _, leg := range [...]int{a, b} {
				if cost := s.detour(car, leg, at, leg+1); cost < least {
					best, least = leg, cost
				}
			}
			priced += 2
		}
		try(first, last) // a new rental has none of the neighbours yet
		for _, next := range near {
			if next.reduced >= reducedSaving {
				break
			}
			if beside := int(s.at[next.city]); first < beside && beside <= last {
				try(beside-1, beside)
			}
		}
	}
	s.run.Count(priced)
	if best >= 0 {
		s.relocate(at, best)
	}
}

// improveStop slides stop r along the tour to the best position nearby.
func (s *Search) improveStop(r int) {
	const reach = 12
	from := s.stops[r]
	best, least := from, s.stopFees(r, from)
	first, last := max(from-reach, s.stops[r-1]+1), min(from+reach, s.stops[r+1]-1)
	var extra int64 // of the earlier car over the later, from the stop to here
	for leg := first; leg < from; leg++ {
		extra -= s.travel(s.cars[r-1], leg, leg+1) - s.travel(s.cars[r], leg, leg+1)
	}
	for at := first; at <= last; at++ {
		if cost := extra + s.stopFees(r, at); cost < least {
			best, least = at, cost
		}
		extra += s.travel(s.cars[r-1], at, at+1) - s.travel(s.cars[r], at, at+1)
	}
	s.run.Count(last - first)
	if best != from {
		s.slide(r, best)
	}
}

// relocate, slide and reverse are the plan's moves, with the cities touched.

func (s *Search) relocate(from, leg int) {
	s.touch(from, from-1, from+1, leg, leg+1)
	s.move(from, leg)
}

func (s *Search) slide(r, to int) {
	for at := min(to, s.stops[r]); at <= max(to, s.stops[r]); at++ {
		s.touch(at)
	}
	s.shift(r, to)
}

func (s *Search) reverse(r, i, j int) {
	s.touch(i, i+1, j, j+1)
	s.flip(r, min(i, j), max(i, j))
}

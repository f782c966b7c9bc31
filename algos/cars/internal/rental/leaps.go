package rental

import "slices"

// leap changes which cars are rented, or their order, or the shape of the whole
// tour. It takes many kicks to tell whether that was for the better.
func (s *Search) leap() {
	rng := s.run.Rand
	for done := false; !done; {
		switch rng.IntN(9) {
		case 0, 1:
			done = s.turnRentals()
		case 2, 3:
			done = s.moveRental()
		case 4:
			done = s.addCar()
		case 5:
			done = s.dropCar()
		case 6:
			done = s.tradeCars()
		case 7:
			done = s.crossOver()
		case 8:
			done = s.resplit()
		}
	}
	s.refresh()
	s.run.Count(1)
}

// turnRentals drives one or more rentals in a row the other way round.
func (s *Search) turnRentals() bool {
	a, b := s.run.Rand.IntN(len(s.cars)), s.run.Rand.IntN(len(s.cars))
	s.turn(min(a, b), max(a, b)+1)
	return true
}

// turn reverses the rentals between stops a and b, whose cities stay in place.
func (s *Search) turn(a, b int) {
	from, to := s.stops[a], s.stops[b]
	slices.Reverse(s.tour[from+1 : to])
	slices.Reverse(s.cars[a:b])
	slices.Reverse(s.stops[a+1 : b])
	for r := a + 1; r < b; r++ {
		s.stops[r] = from + to - s.stops[r]
	}
}

// moveRental lets two runs of rentals that follow each other trade places.
func (s *Search) moveRental() bool {
	if len(s.cars) < 2 {
		return false
	}
	middle := s.between(1, len(s.cars)-1)
	a, b := s.between(0, middle-1), s.between(middle+1, len(s.cars))
	s.turn(a, middle)
	s.turn(middle, b)
	s.turn(a, b)
	return true
}

// spare draws a car that is not rented.
func (s *Search) spare() (car int, ok bool) {
	for len(s.cars) < s.in.Cars() {
		if car = s.run.Rand.IntN(s.in.Cars()); !slices.Contains(s.cars, car) {
			return car, true
		}
	}
	return 0, false
}

// addCar gives the start or the end of a rental to a spare car.
func (s *Search) addCar() bool {
	at := s.between(1, s.n-1)
	r := s.rentalOf(at)
	car, ok := s.spare()
	if !ok || at == s.stops[r] {
		return false
	}
	s.cars, s.stops = slices.Insert(s.cars, r+s.run.Rand.IntN(2), car), slices.Insert(s.stops, r+1, at)
	return true
}

// dropCar takes out a stop, and one of the two cars that meet there.
func (s *Search) dropCar() bool {
	if len(s.cars) < 2 {
		return false
	}
	stop := s.between(1, len(s.cars)-1)
	r := stop - s.run.Rand.IntN(2)
	s.cars, s.stops = slices.Delete(s.cars, r, r+1), slices.Delete(s.stops, stop, stop+1)
	return true
}

// tradeCars gives a rental another car, in exchange if that one is rented.
func (s *Search) tradeCars() bool {
	r, car := s.run.Rand.IntN(len(s.cars)), s.run.Rand.IntN(s.in.Cars())
	if car == s.cars[r] {
		return false
	}
	if other := slices.Index(s.cars, car); other >= 0 {
		s.cars[other] = s.cars[r]
	}
	s.cars[r] = car
	return true
}

// crossOver makes 2-opt moves that each bring in a promising leg, whatever the
// rentals of its ends, and then splits the tour anew.
func (s *Search) crossOver() bool {
	for range s.between(1, 3) {
		a := s.run.Rand.IntN(s.n)
		near := s.neighbours(s.cars[s.rentalOf(a)], s.tour[a])
		b := slices.Index(s.tour, near[s.run.Rand.IntN(len(near))].city)
		slices.Reverse(s.tour[min(a, b)+1 : max(a, b)+1])
	}
	s.splitAgain()
	return true
}

// resplit splits the tour among the cars in a random order.
func (s *Search) resplit() bool {
	s.cars = s.cars[:0]
	s.splitAgain()
	return true
}

// splitAgain finds the best stops for the rented cars in their order, with the
// spare ones offered at random places in it.
func (s *Search) splitAgain() {
	s.order = append(s.order[:0], s.cars...)
	for car := range s.in.Cars() {
		if !slices.Contains(s.cars, car) {
			s.order = slices.Insert(s.order, s.between(0, len(s.order)), car)
		}
	}
	s.run.Count(s.splitter.split(s.plan, s.order))
}

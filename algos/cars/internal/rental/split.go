package rental

import (
	"math"
	"slices"

	"github.com/tourbench/tourbench/problems/cars"
)

// splitter finds the best stops for a fixed tour by dynamic programming.
type splitter struct {
	reach, next []int64   // the least cost of leaving a car at each position
	driven      []int64   // one car's travel cost up to each position
	from        [][]int32 // for each car of the order and position, where it was rented; −1 if it was not
}

func newSplitter(in *cars.Instance) *splitter {
	size := in.Size() + 1
	s := &splitter{reach: make([]int64, size), next: make([]int64, size), driven: make([]int64, size)}
	for range in.Cars() {
		s.from = append(s.from, make([]int32, size))
	}
	return s
}

// split gives the plan the cheapest rentals that take some of the given cars,
// in their order. It returns how many rentals it priced. Travel costs need not
// be symmetric.
func (s *splitter) split(p *plan, order []int) (priced int) {
	const never = math.MaxInt64
	for at := range s.reach {
		s.reach[at] = never
	}
	s.reach[0] = 0
	for i, car := range order {
		from := s.from[i]
		for leg := range p.n {
			s.driven[leg+1], from[leg+1] = s.driven[leg]+p.travel(car, leg, leg+1), -1
		}
		copy(s.next, s.reach)
		for start := 0; start < p.n && s.reach[start] != never; start++ {
			base, fees := s.reach[start]-s.driven[start], p.in.Fee[car].Row(int(p.tour[start]))
			for end := start + 1; end <= p.n; end++ {
				if cost := base + s.driven[end] + int64(fees[p.tour[end]]); cost < s.next[end] {
					s.next[end], from[end] = cost, int32(start)
				}
			}
			priced += p.n - start
		}
		s.reach, s.next = s.next, s.reach
	}
	p.cars, p.stops = p.cars[:0], append(p.stops[:0], p.n)
	for i, at := len(order)-1, p.n; at > 0; i-- {
		if start := int(s.from[i][at]); start >= 0 {
			p.cars, p.stops, at = append(p.cars, order[i]), append(p.stops, start), start
		}
	}
	slices.Reverse(p.cars)
	slices.Reverse(p.stops)
	p.refresh()
	return priced
}

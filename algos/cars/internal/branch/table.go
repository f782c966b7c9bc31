package branch

import "github.com/tourbench/tourbench/problems/cars"

// state is all that the cost of finishing a path depends on.
type state struct {
	visited uint64 // a bit for each city but home
	rented  carSet
	city    uint8
	car     uint8 // noCar at a stop, before the next is rented
	drop    uint8 // where the car is to be left
}

const noCar = cars.MaxCars

func (s state) atStop() bool { return s.car == noCar }

type carSet [(cars.MaxCars + 63) / 64]uint64

func (c carSet) with(car int) carSet {
	c[car/64] |= 1 << (car % 64)
	return c
}

// table remembers a bound on the cost of finishing from each state, so that
// the search does the work of a dynamic program at worst. It takes at most
// 80 MB: a state that finds its slot taken pushes the older one out.
type table struct {
	slots []slot
	shift int
}

type slot struct {
	state state
	rest  int64
}

func newTable(cities int) table {
	bits := min(cities+4, 21)
	return table{make([]slot, 1<<bits), 64 - bits}
}

func (t table) slot(s state) *slot {
	const golden = 0x9e3779b97f4a7c15
	hash := (uint64(s.city) | uint64(s.car)<<8 | uint64(s.drop)<<16) * golden
	for _, word := range s.rented {
		hash = (hash ^ hash>>32 ^ word) * golden
	}
	hash = (hash ^ hash>>32 ^ s.visited) * golden
	return &t.slots[hash>>t.shift]
}

// rest returns the stored bound, or 0.
func (t table) rest(s state) int64 {
	if slot := t.slot(s); slot.state == s {
		return slot.rest
	}
	return 0
}

func (t table) store(s state, rest int64) { *t.slot(s) = slot{s, rest} }

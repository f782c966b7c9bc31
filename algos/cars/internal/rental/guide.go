package rental

import (
	"math"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/cars"
)

// grain is the parts into which a unit of cost is cut, for reduced costs.
const grain = 64

// guide says which legs are promising. In CaRSLib most of a leg's cost is owed
// to its two ends, whatever they are joined to, so that the same few cities
// are everyone's nearest. The guide takes that part out: a leg's reduced cost
// is its cost less a potential for each end, which changes all tours alike.
type guide struct {
	width     int
	potential []int64
	near      []neighbour // for each car and city, the width least reduced costs, rising
}

type neighbour struct {
	city    int32
	reduced int64
}

// newGuide returns nil if the run ends first.
func newGuide(run *algos.Run, in *cars.Instance, cheapest problems.Matrix, width int) *guide {
	n := in.Size()
	g := &guide{width: min(width, n-1), potential: make([]int64, n)}
	g.near = make([]neighbour, in.Cars()*n*g.width)
	// Coordinate ascent on the dual of "each city has two legs": a potential is
	// best where just two of the city's reduced costs are negative.
	var least [3]neighbour
	for range max(5, min(100, 100_000_000/(n*n))) {
		for city := 0; city < n && n > len(least); city++ {
			g.nearest(least[:], cheapest, city)
			g.potential[city] += (least[1].reduced + least[2].reduced) / 2
			if run.Count(n); run.Done() {
				return nil
			}
		}
	}
	for car, travel := range in.Travel {
		for city := range int32(n) {
			g.nearest(g.neighbours(car, city), travel, int(city))
			if run.Count(n); run.Done() {
				return nil
			}
		}
	}
	return g
}

// nearest fills a list with the least reduced costs from a city.
func (g *guide) nearest(list []neighbour, travel problems.Matrix, from int) {
	for i := range list {
		list[i].reduced = math.MaxInt64
	}
	for to, cost := range travel.Row(from) {
		reduced := grain*int64(cost) - g.potential[from] - g.potential[to]
		if i := len(list) - 1; to != from && reduced < list[i].reduced {
			for ; i > 0 && reduced < list[i-1].reduced; i-- {
				list[i] = list[i-1]
			}
			list[i] = neighbour{int32(to), reduced}
		}
	}
}

func (g *guide) neighbours(car int, city int32) []neighbour {
	first := (car*len(g.potential) + int(city)) * g.width
	return g.near[first : first+g.width]
}

func (g *guide) reduced(travel *problems.Matrix, a, b int32) int64 {
	return grain*travel.At(int(a), int(b)) - g.potential[a] - g.potential[b]
}

// fit estimates the reduced cost of one leg at a city in a car.
func (g *guide) fit(car int, city int32) int64 {
	return g.neighbours(car, city)[min(1, g.width-1)].reduced
}

// cheapestTravel returns the least travel cost of any car between each two cities.
func cheapestTravel(in *cars.Instance) problems.Matrix {
	least := problems.NewMatrix(in.Size())
	for city := range in.Size() {
		row := least.Row(city)
		copy(row, in.Travel[0].Row(city))
		for _, travel := range in.Travel[1:] {
			for to, cost := range travel.Row(city) {
				row[to] = min(row[to], cost)
			}
		}
	}
	return least
}

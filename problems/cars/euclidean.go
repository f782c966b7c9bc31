package cars

import (
	"fmt"
	"math"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/tsplib"
)

// points reads a line for each city: its number, from 0 or from 1, its two
// coordinates, and in a .pcar file its bonus.
func (p *parser) points() error {
	s, err := p.file.Section(pointSection)
	if err != nil {
		return err
	}
	var first int64
	if s.Peek() == "1" {
		first = 1
	}
	for city := range p.cities {
		if !s.More() {
			return s.Errorf("%s ends after %d cities, but the DIMENSION is %d", pointSection, city, p.cities)
		}
		number, err := s.Int("the number of a city", 0, limits.Vertices)
		if err != nil {
			return err
		}
		if want := first + int64(city); number != want {
			return s.Errorf("found the city numbered %d, want %d; list the cities in order", number, want)
		}
		var row []float64
		for len(row) < 4 && !s.LineEnded() {
			v, err := s.Float("a coordinate or bonus")
			if err != nil {
				return err
			}
			row = append(row, v)
		}
		if len(row) < 2 || len(row) > 3 {
			return s.Errorf("a city's line must hold its number, two coordinates and at most a bonus")
		}
		p.in.Points = append(p.in.Points, problems.Point{X: row[0], Y: row[1]})
	}
	return s.End(fmt.Sprintf("the %d cities of the DIMENSION", p.cities))
}

// euclidean works out the matrices from the points, and from each car's weight
// and rate for each city.
func (p *parser) euclidean() error {
	weights, err := p.vectors(travelSection, "weight")
	if err != nil {
		return err
	}
	rates, err := p.vectors(feeSection, "rate")
	if err != nil {
		return err
	}
	for car, weight := range weights {
		travel, fee, rate := problems.NewMatrix(p.cities), problems.NewMatrix(p.cities), rates[car]
		for j, to := range p.in.Points {
			for i, from := range p.in.Points[:j] {
				x, y := from.X-to.X, from.Y-to.Y
				// The conversions keep a machine from fusing the operations,
				// which could round a distance the other way.
				cost := float64((2*weight[i]+3*weight[j])/3) + math.Floor(math.Sqrt(float64(x*x)+float64(y*y)))
				forth, back := 6*rate[i]+2*rate[j], 6*rate[j]+2*rate[i]
				if cost > limits.Cost || max(forth, back) > limits.Cost {
					return p.file.Pos("").Errorf("the cost or fee of car %d between cities %d and %d is above the limit of %d", car+1, i+1, j+1, limits.Cost)
				}
				travel.Set(i, j, int64(cost))
				travel.Set(j, i, int64(cost))
				fee.Set(i, j, forth)
				fee.Set(j, i, back)
			}
		}
		p.in.Travel, p.in.Fee = append(p.in.Travel, travel), append(p.in.Fee, fee)
	}
	return nil
}

// vectors reads a number for each car and city.
func (p *parser) vectors(section, what string) ([][]int64, error) {
	all := make([][]int64, p.cars)
	return all, p.eachCar(section, func(s *tsplib.Section, car int) error {
		for city := range p.cities {
			if !s.More() {
				return s.Errorf("%s ends after %d of the %d numbers of car %d", section, city, p.cities, car+1)
			}
			v, err := s.Int(fmt.Sprintf("the %s of car %d at city %d", what, car+1, city+1), 0, limits.Cost)
			if err != nil {
				return err
			}
			all[car] = append(all[car], v)
		}
		return nil
	})
}

package cars

import (
	"bufio"
	"fmt"
	"io"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/layout"
	"github.com/tourbench/tourbench/problems/internal/tsplib"
)

// Problem reads the files of CaRSLib (Asconavieta and Goldbarg), explicit and
// Euclidean. It passes over the bonuses of a .pcar file.
var Problem = problems.Problem{
	Name:      "cars",
	Summary:   "travelling car renter",
	Extension: ".car",
	Options:   params.Of[struct{}]("cars", "option"),
	Parse: func(f *text.File, _ params.Values) (problems.Instance, error) {
		p, err := newParser(f)
		if err != nil {
			return nil, err
		}
		if err := p.read(); err != nil {
			return nil, err
		}
		return p.in, nil
	},
}

const (
	pointSection  = "NODE_COORD_SECTION"
	travelSection = "EDGE_WEIGHT_SECTION"
	feeSection    = "RETURN_RATE_SECTION"
	bonusSection  = "BONUS_SATISFACTION_SECTION"
)

type parser struct {
	file         *tsplib.File
	cities, cars int
	in           *Instance
}

func newParser(source *text.File) (*parser, error) {
	f, err := tsplib.Split(source, pointSection, travelSection, feeSection, bonusSection)
	if err != nil {
		return nil, err
	}
	if kind := f.Word("TYPE"); kind != "" && kind != "CARS" {
		return nil, f.Pos("TYPE").Errorf("the TYPE is %s, want CaRS", text.Quote(kind))
	}
	p := &parser{file: f, in: &Instance{}}
	if p.cities, err = f.Int("DIMENSION", 1, limits.Vertices); err != nil {
		return nil, err
	}
	if p.cars, err = f.Int("CARS_NUMBER", 1, MaxCars); err != nil {
		return nil, err
	}
	if err := CheckSize(p.cities, p.cars); err != nil {
		return nil, f.Pos("DIMENSION").Errorf("%w", err)
	}
	return p, nil
}

func (p *parser) read() error {
	kind, err := p.file.Choice("EDGE_WEIGHT_TYPE", "EXPLICIT", "EUC_2D")
	if err != nil {
		return err
	}
	format, readCosts := "FULL_MATRIX", p.explicit
	if kind == "EUC_2D" {
		format, readCosts = "VECTOR", p.euclidean
	}
	const key = "EDGE_WEIGHT_FORMAT"
	if given := p.file.Word(key); given != "" && given != format {
		return p.file.Pos(key).Errorf("the %s is %s, but %s costs must be a %s", key, text.Quote(given), kind, format)
	}
	if kind == "EUC_2D" || p.file.Has(pointSection) {
		if err := p.points(); err != nil {
			return err
		}
	}
	return readCosts()
}

// eachCar reads a section that holds, for each car, its number and then a
// block of numbers.
func (p *parser) eachCar(section string, block func(s *tsplib.Section, car int) error) error {
	s, err := p.file.Section(section)
	if err != nil {
		return err
	}
	var first int64 // CaRSLib counts from 0, but a count from 1 is as clear
	if s.Peek() == "1" {
		first = 1
	}
	for car := range p.cars {
		if !s.More() {
			return s.Errorf("%s ends after %d cars, but the CARS_NUMBER is %d", section, car, p.cars)
		}
		word, want := s.Word(), first+int64(car)
		if _, err := text.ParseInt(word, want, want); err != nil {
			return s.Errorf("found %s, want %d, the number that opens the next car's block; check the DIMENSION and the lengths of the rows",
				text.Quote(word), want)
		}
		if err := block(s, car); err != nil {
			return err
		}
	}
	return s.End(fmt.Sprintf("the %d cars of the CARS_NUMBER", p.cars))
}

func (p *parser) explicit() (err error) {
	if p.in.Travel, err = p.matrices(travelSection, "cost"); err != nil {
		return err
	}
	p.in.Fee, err = p.matrices(feeSection, "fee")
	return err
}

// matrices reads a matrix for each car. Its rows may wrap anywhere.
func (p *parser) matrices(section, what string) (all []problems.Matrix, err error) {
	n := p.cities
	err = p.eachCar(section, func(s *tsplib.Section, car int) error {
		// A section that is too short is still read, to say where it ends.
		var m problems.Matrix
		if n*n <= s.MostWords() {
			m = problems.NewMatrix(n)
		}
		for cell := range n * n {
			if !s.More() {
				return s.Errorf("%s ends after %d of the %d × %d numbers of car %d", section, cell, n, n, car+1)
			}
			i, j := cell/n, cell%n
			cost, err := p.cell(s.Word(), i == j, section == feeSection && cell == 0)
			if err != nil {
				return s.Errorf("the %s of car %d from city %d to %d: %w", what, car+1, i+1, j+1, err)
			}
			if m.Size() > 0 {
				m.Set(i, j, cost)
			}
		}
		all = append(all, m)
		return nil
	})
	return all, err
}

// cell reads a cost or fee. The diagonal may hold any number, and becomes 0.
// The only part of it that a tour could meet is the fee from home to home.
func (p *parser) cell(word string, diagonal, homeFee bool) (int64, error) {
	if !diagonal {
		return text.ParseInt(word, 0, limits.Cost)
	}
	v, err := text.ParseFloat(word)
	if v != 0 && homeFee && p.in.warnings == nil {
		p.in.warnings = []string{"a fee from city 1 to itself is not 0; a car that is left where it was rented pays no fee"}
	}
	return 0, err
}

// Write writes the explicit layout of CaRSLib, with the cities' positions if
// it has them.
func (in *Instance) Write(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "NAME : cars%d\nTYPE : CaRS\nCOMMENT : written by tourbench\nDIMENSION : %[1]d\nCARS_NUMBER : %d\n", in.Size(), in.Cars())
	fmt.Fprint(out, "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\n")
	if in.Points != nil {
		fmt.Fprintln(out, pointSection)
	}
	for city, p := range in.Points {
		fmt.Fprintln(out, city, text.FormatNumber(p.X), text.FormatNumber(p.Y))
	}
	write := func(section string, matrices []problems.Matrix) {
		fmt.Fprintln(out, section)
		for car, m := range matrices {
			layout.WriteRow(out, car)
			layout.WriteMatrix(out, m)
		}
	}
	write(travelSection, in.Travel)
	write(feeSection, in.Fee)
	fmt.Fprintln(out, "EOF")
	return out.Flush()
}

package tsplib

import (
	"strings"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/text"
)

// Vertices reads numbers from 1 to n, and returns them counted from 0. Closed
// says that a -1 ended them, and not the end of the section.
func (s *Section) Vertices(n int) (vertices []int, closed bool, err error) {
	for s.More() {
		v, err := s.Int("a vertex", -1, int64(n))
		switch {
		case err != nil:
			return nil, false, err
		case v == -1:
			return vertices, true, nil
		case v == 0:
			return nil, false, s.Errorf("there is no vertex 0; vertices count from 1")
		case len(vertices) == 2*limits.Vertices:
			return nil, false, s.Errorf("the list is longer than any tour of at most %d vertices", limits.Vertices)
		}
		vertices = append(vertices, int(v-1))
	}
	return vertices, false, nil
}

var listMarks = strings.NewReplacer(",", " ", ";", " ", "[", " ", "]", " ")

// ParseTour reads a TOUR file or a plain list of vertices.
func ParseTour(source *text.File) ([]int, error) {
	if !Detect(source) {
		s := &Section{Scanner: *text.NewScanner(&text.File{Name: source.Name, Text: listMarks.Replace(source.Text)})}
		tour, _, err := s.tour()
		if err != nil {
			return nil, err
		}
		if strings.EqualFold(s.Peek(), "EOF") {
			s.Word()
		}
		return tour, s.Scanner.End("the tour")
	}
	f, err := Split(source, "TOUR_SECTION", "NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION", "FIXED_EDGES_SECTION")
	if err != nil {
		return nil, err
	}
	s, err := f.Section("TOUR_SECTION")
	if err != nil {
		return nil, err
	}
	tour, closed, err := s.tour()
	if err != nil {
		return nil, err
	}
	// A closed tour may be shorter than the DIMENSION: not every problem visits all vertices.
	if !closed && f.Has("DIMENSION") {
		n, err := f.Int("DIMENSION", 1, limits.Vertices)
		if err != nil {
			return nil, err
		}
		if len(tour) < n {
			return nil, s.Errorf("the tour ends without -1 after %d vertices, but the DIMENSION is %d", len(tour), n)
		}
	}
	return tour, s.End("the first tour")
}

func (s *Section) tour() (tour []int, closed bool, err error) {
	if tour, closed, err = s.Vertices(limits.Vertices); err == nil && len(tour) == 0 {
		err = s.Errorf("the tour has no vertices")
	}
	if s.Peek() == "-1" { // ends the list of tours
		s.Word()
	}
	return tour, closed, err
}

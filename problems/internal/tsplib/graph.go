package tsplib

import (
	"fmt"
	"slices"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
)

// Graph is the content of a TSP or ATSP file.
type Graph struct {
	Cost     problems.Matrix
	Points   []problems.Point // for drawing, or nil
	Fixed    [][2]int         // edges that every tour must use
	FixedPos text.Pos
	Warnings []string
}

// ParseGraph reads a TSP or ATSP file.
func ParseGraph(source *text.File) (*Graph, error) {
	f, err := Split(source, "NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION", "FIXED_EDGES_SECTION", "TOUR_SECTION")
	if err != nil {
		return nil, err
	}
	if kind := f.Word("TYPE"); kind != "" && kind != "TSP" && kind != "ATSP" {
		return nil, f.Pos("TYPE").Errorf("the TYPE is %s, want TSP or ATSP", text.Quote(kind))
	}
	n, err := f.Int("DIMENSION", 1, limits.Vertices)
	if err != nil {
		return nil, err
	}
	g := &Graph{FixedPos: f.Pos("FIXED_EDGES_SECTION")}
	if g.Fixed, err = f.fixedEdges(n); err != nil {
		return nil, err
	}
	if err := g.readCosts(f, n); err != nil {
		return nil, err
	}
	if f.Has("DISPLAY_DATA_SECTION") {
		if _, err := g.readPositions(f, "DISPLAY_DATA_SECTION", n, 2); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func (g *Graph) readCosts(f *File, n int) error {
	const key = "EDGE_WEIGHT_TYPE"
	if f.Word(key) == "SPECIAL" {
		return f.Pos(key).Errorf("the formula of a SPECIAL %s is not in the file; give the costs as EXPLICIT", key)
	}
	m, err := choose(f, key, slices.Concat(metrics, []metric{{name: "EXPLICIT"}}), func(m metric) string { return m.name })
	if err != nil {
		return err
	}
	if m.distance != nil {
		return g.computeCosts(f, n, m)
	}
	if g.Cost, err = f.explicit(n); err != nil {
		return err
	}
	if i, j, found := g.Cost.Asymmetry(); found && f.Word("TYPE") == "TSP" {
		g.warn("the TYPE is TSP, but the costs between vertices %d and %d differ by direction", i+1, j+1)
	}
	if f.Has("NODE_COORD_SECTION") {
		axes := 2
		if f.Word("NODE_COORD_TYPE") == "THREED_COORDS" {
			axes = 3
		}
		_, err = g.readPositions(f, "NODE_COORD_SECTION", n, axes)
	}
	return err
}

func (g *Graph) computeCosts(f *File, n int, m metric) error {
	if f.Has("EDGE_WEIGHT_SECTION") {
		return f.Pos("EDGE_WEIGHT_SECTION").Errorf("the file lists costs, but its EDGE_WEIGHT_TYPE is %s; make that EXPLICIT, or remove this section", m.name)
	}
	at, err := g.readPositions(f, "NODE_COORD_SECTION", n, m.axes)
	if err != nil {
		return err
	}
	g.Cost = problems.NewMatrix(n)
	var longest float64
	for i := range n {
		for j := range i {
			d := m.distance(at[j], at[i])
			if !(d <= limits.Cost) { // or not a number
				return f.Pos("NODE_COORD_SECTION").Errorf("the distance between vertices %d and %d is above the limit of %d", j+1, i+1, limits.Cost)
			}
			g.Cost.Set(i, j, int64(d))
			g.Cost.Set(j, i, int64(d))
			longest = max(longest, d)
		}
	}
	fractional := slices.ContainsFunc(at, func(p position) bool { return p != position{nearest(p[0]), nearest(p[1]), nearest(p[2])} })
	if longest < 10 && fractional {
		g.warn("%s rounds distances to whole numbers, and none here is above %.0f; scale the coordinates up", m.name, longest)
	}
	if m.name == "GEO" { // north is up
		for v, p := range at {
			g.Points[v] = problems.Point{X: p[1], Y: p[0]}
		}
	}
	return nil
}

// readPositions reads a line for each vertex, in any order: its number, then
// its coordinates. It sets g.Points.
func (g *Graph) readPositions(f *File, section string, n, axes int) ([]position, error) {
	s, err := f.Section(section)
	if err != nil {
		return nil, err
	}
	at, seen := make([]position, n+1), make([]bool, n+1)
	for read := range n {
		if !s.More() {
			return nil, s.Errorf("%s ends after %d vertices, but the DIMENSION is %d", section, read, n)
		}
		v, err := s.Int("the number of a vertex", 0, int64(n))
		if err != nil {
			return nil, err
		}
		if seen[v] {
			return nil, s.Errorf("vertex %d is listed twice", v)
		}
		if seen[v] = true; seen[0] && seen[n] {
			return nil, s.Errorf("there is a vertex 0 and a vertex %d; number the vertices 1 to %d", n, n)
		}
		for axis := range axes {
			if s.LineEnded() {
				return nil, s.Errorf("vertex %d has %d coordinates, want %d", v, axis, axes)
			}
			if at[v][axis], err = s.Float("a coordinate"); err != nil {
				return nil, err
			}
		}
		if !s.LineEnded() && s.More() {
			return nil, s.Errorf("vertex %d has more than %d coordinates", v, axes)
		}
	}
	if !seen[0] {
		at = at[1:]
	} else if at = at[:n]; f.Has("FIXED_EDGES_SECTION") {
		return nil, f.Pos(section).Errorf("a file with fixed edges must number its vertices from 1")
	} else {
		g.warn("%s numbers the vertices from 0; tours count them from 1", section)
	}
	g.Points = make([]problems.Point, n)
	for v, p := range at {
		g.Points[v] = problems.Point{X: p[0], Y: p[1]}
	}
	return at, s.End(fmt.Sprintf("the %d vertices of the DIMENSION", n))
}

func (f *File) fixedEdges(n int) (edges [][2]int, err error) {
	if !f.Has("FIXED_EDGES_SECTION") {
		return nil, nil
	}
	s, err := f.Section("FIXED_EDGES_SECTION")
	if err != nil {
		return nil, err
	}
	ends, _, err := s.Vertices(n)
	if err != nil {
		return nil, err
	}
	if len(ends)%2 != 0 {
		return nil, s.Errorf("the last fixed edge has only one end")
	}
	for edge := range slices.Chunk(ends, 2) {
		edges = append(edges, [2]int(edge))
	}
	return edges, s.End("-1")
}

func (g *Graph) warn(format string, args ...any) {
	g.Warnings = append(g.Warnings, fmt.Sprintf(format, args...))
}

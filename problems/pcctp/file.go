package pcctp

import (
	"bufio"
	"io"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/layout"
	"github.com/tourbench/tourbench/problems/internal/tsplib"
)

// Problem reads the files of Silva et al.: the number of vertices, the minimum
// prize, the radius, a reference cost (which is not used), a line of roles, a
// line of prizes, and the cost matrix.
var Problem = problems.Problem{
	Name:      "pcctp",
	Summary:   "prize-collecting covering tour",
	Extension: ".txt",
	Options:   params.Of[struct{}]("a pcctp file", "option"),
	Parse: func(f *text.File, _ params.Values) (problems.Instance, error) {
		whole := text.Pos{File: f.Name}
		s := text.NewScanner(f)
		if tsplib.Detect(f) {
			word := s.Word()
			return nil, s.Errorf("found %s, want the number of vertices; a TSPLIB file has no prizes, so give it to the recipe, with generate and from", text.Quote(word))
		}
		in, err := parse(s)
		if err != nil {
			return nil, err
		}
		if err := in.Validate(); err != nil {
			return nil, whole.Errorf("%w", err)
		}
		return in, nil
	},
}

func parse(s *text.Scanner) (*Instance, error) {
	size, err := s.Int("the number of vertices", 1, limits.Vertices)
	if err != nil {
		return nil, err
	}
	in, n := &Instance{}, int(size)
	if in.MinPrize, err = s.Int("the minimum prize", 0, limits.TotalCost); err != nil {
		return nil, err
	}
	radius, err := s.Float("the radius")
	if err != nil {
		return nil, err
	}
	if radius < 0 {
		return nil, s.Errorf("the radius is negative")
	}
	in.Radius = int64(min(radius, limits.Cost)) // costs are whole, so a fraction covers nothing more
	if _, err := s.Float("the reference cost"); err != nil {
		return nil, err
	}
	roles, err := layout.Row(s, "the row of vertex types", n)
	if err != nil {
		return nil, err
	}
	for v, role := range roles {
		if role > int64(Covered) {
			return nil, s.Errorf("vertex %d has type %d, want 0 (optional), 1 (mandatory) or 2 (to be covered)", v+1, role)
		}
		in.Role = append(in.Role, Role(role))
	}
	if in.Prize, err = layout.Row(s, "the row of prizes", n); err != nil {
		return nil, err
	}
	for v, role := range in.Role {
		if role == Covered && in.Prize[v] > 0 {
			in.Prize[v] = 0
			in.Warnings = []string{"some vertices to be covered have prizes, which no tour can collect"}
		}
	}
	if in.Cost, err = layout.Matrix(s, "the cost matrix", n); err != nil {
		return nil, err
	}
	return in, s.End("the cost matrix")
}

// Write writes the layout that Problem reads, with no reference cost.
func (in *Instance) Write(w io.Writer) error {
	out := bufio.NewWriter(w)
	for _, number := range []int64{int64(in.Size()), in.MinPrize, in.Radius, 0} {
		layout.WriteRow(out, number)
		layout.WriteRow[int](out)
	}
	layout.WriteRow(out, in.Role...)
	layout.WriteRow[int](out)
	layout.WriteRow(out, in.Prize...)
	layout.WriteRow[int](out)
	layout.WriteMatrix(out, in.Cost)
	return out.Flush()
}

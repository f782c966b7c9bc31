package tsp

import (
	"bufio"
	"fmt"
	"io"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/layout"
	"github.com/tourbench/tourbench/problems/internal/tsplib"
)

// Problem reads the TSP and ATSP files of TSPLIB.
var Problem = problems.Problem{
	Name:      "tsp",
	Summary:   "travelling salesman, symmetric or asymmetric",
	Extension: ".tsp",
	Options:   params.Of[struct{}]("tsp", "option"),
	Parse: func(f *text.File, _ params.Values) (problems.Instance, error) {
		g, err := tsplib.ParseGraph(f)
		if err != nil {
			return nil, err
		}
		in := &Instance{Cost: g.Cost, Points: g.Points, Warnings: g.Warnings}
		if len(g.Fixed) > 0 {
			_, _, directed := g.Cost.Asymmetry()
			if in.Fixed, err = joinPaths(g.Fixed, in.Size(), directed); err != nil {
				return nil, g.FixedPos.Errorf("%w", err)
			}
		}
		return in, nil
	},
}

// ParseCosts reads a TSPLIB file for a problem that takes only its costs and
// points, and so refuses fixed edges.
func ParseCosts(f *text.File) (*Instance, error) {
	g, err := tsplib.ParseGraph(f)
	if err != nil {
		return nil, err
	}
	if len(g.Fixed) > 0 {
		return nil, g.FixedPos.Errorf("only the problem tsp has fixed edges; remove FIXED_EDGES_SECTION to use the costs alone")
	}
	return &Instance{Cost: g.Cost, Points: g.Points, Warnings: g.Warnings}, nil
}

// ParseTour reads a TSPLIB tour, or a plain list of vertices. The file counts
// them from 1 and the result from 0.
func ParseTour(f *text.File) ([]int, error) { return tsplib.ParseTour(f) }

// Write writes a TSPLIB file: EUC_2D where the points give the costs, and else
// a full matrix.
func (in *Instance) Write(w io.Writer) error {
	out, kind := bufio.NewWriter(w), "TSP"
	if _, _, directed := in.Cost.Asymmetry(); directed {
		kind = "ATSP"
	}
	fmt.Fprintf(out, "NAME : tsp%d\nTYPE : %s\nDIMENSION : %d\n", in.Size(), kind, in.Size())
	if in.isEuclidean() {
		fmt.Fprint(out, "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n")
		for v, p := range in.Points {
			fmt.Fprintln(out, v+1, text.FormatNumber(p.X), text.FormatNumber(p.Y))
		}
	} else {
		fmt.Fprint(out, "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n")
		layout.WriteMatrix(out, in.Cost)
	}
	if len(in.Fixed) > 0 {
		fmt.Fprintln(out, "FIXED_EDGES_SECTION")
		for _, path := range in.Fixed {
			for i, v := range path[1:] {
				fmt.Fprintln(out, path[i]+1, v+1)
			}
		}
		fmt.Fprintln(out, -1)
	}
	fmt.Fprintln(out, "EOF")
	return out.Flush()
}

func (in *Instance) isEuclidean() bool {
	for i, a := range in.Points {
		for j, b := range in.Points {
			if in.Cost.At(i, j) != tsplib.Euclidean(a, b) {
				return false
			}
		}
	}
	return in.Points != nil
}

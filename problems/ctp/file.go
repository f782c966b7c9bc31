package ctp

import (
	"fmt"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/tsplib"
	"github.com/tourbench/tourbench/problems/pcctp"
	"github.com/tourbench/tourbench/problems/tsp"
)

var options = params.Of[Options]("ctp", "option")

// Problem reads a TSPLIB file, whose vertices the options divide, or the PCCTP
// layout, which has its own roles and radius.
var Problem = problems.Problem{
	Name:      "ctp",
	Summary:   "covering tour",
	Extension: ".txt",
	Options:   options,
	Rewritten: true,
	Parse: func(f *text.File, values params.Values) (problems.Instance, error) {
		if tsplib.Detect(f) {
			return parseTSPLIB(f, params.Fill[Options](options, values))
		}
		if changed := options.Changed(values); len(changed) > 0 {
			return nil, text.Pos{File: f.Name}.Errorf("the file gives each vertex its type, so the option %s cannot apply; it is for TSPLIB files", changed[0].Name)
		}
		return parseWithoutPrizes(f)
	},
}

func parseTSPLIB(f *text.File, o Options) (problems.Instance, error) {
	graph, err := tsp.ParseCosts(f)
	if err != nil {
		return nil, err
	}
	roles, err := o.Roles(graph.Size())
	if err != nil {
		return nil, text.Pos{File: f.Name}.Errorf("%w", err)
	}
	in, err := New(graph, roles)
	if err != nil {
		return nil, text.Pos{File: f.Name}.Errorf("%w", err)
	}
	return in, nil
}

func parseWithoutPrizes(f *text.File) (problems.Instance, error) {
	read, err := pcctp.Problem.Parse(f, nil)
	if err != nil {
		return nil, err
	}
	in := &Instance{*read.(*pcctp.Instance)}
	if in.MinPrize > 0 {
		in.Warnings = append(in.Warnings, fmt.Sprintf("ctp has no prizes, so the file's minimum prize of %d is dropped; pcctp keeps it", in.MinPrize))
	}
	in.MinPrize = 0
	clear(in.Prize)
	return in, nil
}

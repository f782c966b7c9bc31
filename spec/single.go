package spec

import (
	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/problems"
)

// Single returns the spec of one run of a method on a file. Options and
// parameters have the form "name=value".
func Single(problem problems.Problem, path string, options []string, method algos.Algorithm, parameters []string, budget Budget) (*Spec, error) {
	in, a := Instance{Name: stem(path), Path: path}, Algorithm{Name: method.Info().Name, Label: method.Info().Name, Method: method}
	var err error
	if in.Options, err = params.Parse(options...); err != nil {
		return nil, err
	}
	if in.Options, err = problem.Options.Complete(in.Options); err != nil {
		return nil, err
	}
	if a.Params, err = params.Parse(parameters...); err != nil {
		return nil, err
	}
	return &Spec{Problem: problem, Instances: []Instance{in}, Algorithms: []Algorithm{a}, runs: 1, budget: budget}, nil
}

// Package tsp is the travelling salesman problem, symmetric or asymmetric: the
// cheapest tour through all vertices.
package tsp

import (
	"fmt"

	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/digest"
	"github.com/tourbench/tourbench/problems/internal/rules"
	"github.com/tourbench/tourbench/problems/internal/tsplib"
)

// Instance is an instance of the problem.
type Instance struct {
	Cost problems.Matrix
	// Fixed holds the paths that every tour must contain; it is nearly always
	// empty. They share no vertex. Where the costs are symmetric, a tour may
	// take each in either direction.
	Fixed    [][]int
	Points   []problems.Point // for drawing, or nil
	Warnings []string
}

// Euclidean returns the instance whose costs are the distances between points,
// rounded to the nearest whole number. They must fit in 32 bits.
func Euclidean(points []problems.Point) *Instance {
	in := &Instance{Cost: problems.NewMatrix(len(points)), Points: points}
	for i, a := range points {
		for j, b := range points {
			in.Cost.Set(i, j, tsplib.Euclidean(a, b))
		}
	}
	return in
}

// Size is the number of vertices.
func (in *Instance) Size() int { return in.Cost.Size() }

// Check prices a tour. The violation of an infeasible one is the number of
// fixed edges that it lacks.
func (in *Instance) Check(s problems.Solution) (int64, error) {
	if err := rules.VisitsAll(s.Tour, in.Size()); err != nil {
		return 0, err
	}
	if len(in.Fixed) > 0 {
		if err := in.checkFixed(s.Tour); err != nil {
			return 0, err
		}
	}
	return rules.Length(s.Tour, in.Cost), nil
}

func (in *Instance) checkFixed(tour []int) error {
	next := make([]int, len(tour))
	for i, v := range tour {
		next[v] = tour[(i+1)%len(tour)]
	}
	_, _, directed := in.Cost.Asymmetry()
	var broken problems.Infeasible
	for _, path := range in.Fixed {
		for i, v := range path[1:] {
			if u := path[i]; next[u] != v && (directed || next[v] != u) {
				broken.Violation++
				broken.Rule = fmt.Sprintf("the tour does not use the fixed edge from vertex %d to %d", u+1, v+1)
			}
		}
	}
	if broken.Violation > 0 {
		return &broken
	}
	return nil
}

// Digest hashes the costs and the fixed edges.
func (in *Instance) Digest() string {
	h := digest.New("tsp")
	digest.AddMatrix(h, in.Cost)
	for _, path := range in.Fixed {
		digest.Add(h, path...)
	}
	return h.String()
}

// Describe gives the points and warnings.
func (in *Instance) Describe() problems.Description {
	return problems.Description{Points: in.Points, Warnings: in.Warnings}
}

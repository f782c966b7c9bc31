// Package pctsp is the prize-collecting travelling salesman problem: a tour
// through the depot that collects a minimum prize, at the least sum of travel
// costs and of penalties for the vertices left out.
package pctsp

import (
	"errors"

	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/digest"
	"github.com/tourbench/tourbench/problems/internal/rules"
)

// Depot is the vertex that every tour visits.
const Depot = 0

// Instance is an instance of the problem.
type Instance struct {
	Cost     problems.Matrix
	Prize    []int64
	Penalty  []int64 // 0 for the depot, where it is never paid
	MinPrize int64   // at most the sum of the prizes
}

// Size is the number of vertices, the depot included.
func (in *Instance) Size() int { return len(in.Prize) }

// Check prices a tour, which may start anywhere. The violation of an
// infeasible one is the prize that it lacks.
func (in *Instance) Check(s problems.Solution) (int64, error) {
	visited, err := rules.Visited(s.Tour, in.Size())
	if err != nil {
		return 0, err
	}
	if !visited[Depot] {
		return 0, errors.New("the tour does not visit the depot, vertex 1")
	}
	cost, prize := rules.Length(s.Tour, in.Cost), int64(0)
	for v, seen := range visited {
		if seen {
			prize += in.Prize[v]
		} else {
			cost += in.Penalty[v]
		}
	}
	if prize < in.MinPrize {
		return 0, problems.Infeasiblef(in.MinPrize-prize, "the tour collects a prize of %d, below the minimum prize of %d", prize, in.MinPrize)
	}
	return cost, nil
}

// Digest hashes the costs, prizes, penalties and minimum prize.
func (in *Instance) Digest() string {
	h := digest.New("pctsp")
	digest.Add(h, in.MinPrize)
	digest.Add(h, in.Prize...)
	digest.Add(h, in.Penalty...)
	digest.AddMatrix(h, in.Cost)
	return h.String()
}

// Describe gives the minimum prize.
func (in *Instance) Describe() problems.Description {
	return problems.Description{MinPrize: new(in.MinPrize)}
}

// Package pcctp is the prize-collecting covering tour problem: the cheapest
// tour that visits every mandatory vertex, passes within a radius of every
// vertex to be covered, and collects a minimum prize. There is no depot.
package pcctp

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/digest"
	"github.com/tourbench/tourbench/problems/internal/rules"
)

// Role says what a tour must do about a vertex.
type Role uint8

// The roles, numbered as in the files.
const (
	Optional  Role = iota // may be visited
	Mandatory             // must be visited: the papers' set T
	Covered               // must be covered, and is never visited: the papers' set W
)

// Instance is an instance of the problem.
type Instance struct {
	Cost     problems.Matrix
	Role     []Role
	Radius   int64   // a visit to v covers w if Cost.At(v, w) ≤ Radius
	Prize    []int64 // 0 for a Covered vertex
	MinPrize int64
	Points   []problems.Point // for drawing, or nil
	Warnings []string
}

// Size is the number of vertices, of all roles.
func (in *Instance) Size() int { return len(in.Role) }

// Check prices a tour, which has at least one vertex. The violation of an
// infeasible one is the number of uncovered vertices plus the missing prize.
func (in *Instance) Check(s problems.Solution) (int64, error) {
	visited, err := rules.Visited(s.Tour, in.Size())
	if err != nil {
		return 0, err
	}
	var uncovered []int
	var prize int64
	for v, role := range in.Role {
		switch {
		case visited[v] && role == Covered:
			return 0, fmt.Errorf("vertex %d is to be covered, and may not be visited", v+1)
		case visited[v]:
			prize += in.Prize[v]
		case role == Mandatory:
			return 0, fmt.Errorf("the mandatory vertex %d is not visited", v+1)
		case role == Covered && in.distance(s.Tour, v) > in.Radius:
			uncovered = append(uncovered, v)
		}
	}
	var broken []string
	if len(uncovered) > 0 {
		broken = append(broken, fmt.Sprintf("vertex %d is not covered: the tour comes no nearer than %d, and the radius is %d (%d uncovered in all)",
			uncovered[0]+1, in.distance(s.Tour, uncovered[0]), in.Radius, len(uncovered)))
	}
	if prize < in.MinPrize {
		broken = append(broken, fmt.Sprintf("the tour collects a prize of %d, below the minimum prize of %d", prize, in.MinPrize))
	}
	if broken != nil {
		return 0, problems.Infeasiblef(int64(len(uncovered))+max(0, in.MinPrize-prize), "%s", strings.Join(broken, "; "))
	}
	return rules.Length(s.Tour, in.Cost), nil
}

// distance is the least cost to w from any of the vertices.
func (in *Instance) distance(vertices []int, w int) int64 {
	least := int64(math.MaxInt64)
	for _, v := range vertices {
		least = min(least, in.Cost.At(v, w))
	}
	return least
}

func (in *Instance) visitable() (vertices []int) {
	for v, role := range in.Role {
		if role != Covered {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// LeastRadius is the least radius at which every vertex can be covered, given
// that some vertex may be visited.
func (in *Instance) LeastRadius() (radius int64) {
	visitable := in.visitable()
	for w, role := range in.Role {
		if role == Covered {
			radius = max(radius, in.distance(visitable, w))
		}
	}
	return radius
}

// Validate says why the instance has no feasible tour, if it has none. The
// readers and recipes return no such instance.
func (in *Instance) Validate() error {
	visitable := in.visitable()
	if len(visitable) == 0 {
		return errors.New("no tour is feasible: every vertex is to be covered, so none may be visited")
	}
	var prize int64
	for v, role := range in.Role {
		if role != Covered {
			prize += in.Prize[v]
		} else if d := in.distance(visitable, v); d > in.Radius {
			return fmt.Errorf("no tour is feasible: nothing covers vertex %d; the nearest vertex that may be visited is at %d, and the radius is %d", v+1, d, in.Radius)
		}
	}
	if prize < in.MinPrize {
		return fmt.Errorf("no tour is feasible: the minimum prize is %d, but all the prizes that can be collected come to %d", in.MinPrize, prize)
	}
	return nil
}

// Digest hashes the costs, roles, radius, prizes and minimum prize.
func (in *Instance) Digest() string {
	h := digest.New("pcctp")
	digest.Add(h, in.Radius, in.MinPrize)
	digest.Add(h, in.Role...)
	digest.Add(h, in.Prize...)
	digest.AddMatrix(h, in.Cost)
	return h.String()
}

// Describe gives the minimum prize, the points and the warnings.
func (in *Instance) Describe() problems.Description {
	return problems.Description{Points: in.Points, MinPrize: new(in.MinPrize), Warnings: in.Warnings}
}

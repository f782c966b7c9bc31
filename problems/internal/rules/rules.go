// Package rules holds the checks that the problems' checkers share. It is out
// of the algorithms' reach, so that a fault here cannot hide one of theirs.
package rules

import (
	"errors"
	"fmt"

	"github.com/tourbench/tourbench/problems"
)

// Visited marks the vertices of a tour among n. It fails if the tour is empty,
// repeats a vertex or names one that does not exist.
func Visited(tour []int, n int) ([]bool, error) {
	if len(tour) == 0 {
		return nil, errors.New("the tour is empty")
	}
	visited := make([]bool, n)
	for _, v := range tour {
		if v < 0 || v >= n {
			return nil, fmt.Errorf("vertex %d does not exist; the vertices are 1 to %d", v+1, n)
		}
		if visited[v] {
			return nil, fmt.Errorf("vertex %d is visited twice", v+1)
		}
		visited[v] = true
	}
	return visited, nil
}

// VisitsAll fails unless the tour visits each of n vertices once.
func VisitsAll(tour []int, n int) error {
	visited, err := Visited(tour, n)
	for v, seen := range visited {
		if !seen {
			return fmt.Errorf("vertex %d is not visited", v+1)
		}
	}
	return err
}

// Length is the travel cost of a closed tour: 0 for one vertex, and there and
// back for two.
func Length(tour []int, cost problems.Matrix) int64 {
	var length int64
	for i, v := range tour {
		length += cost.At(v, tour[(i+1)%len(tour)])
	}
	return length
}

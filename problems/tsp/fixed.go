package tsp

import (
	"errors"
	"fmt"
	"slices"
)

// joinPaths joins fixed edges among n vertices into paths, in the order of
// their first vertices, or says why no tour can hold them all.
func joinPaths(edges [][2]int, n int, directed bool) ([][]int, error) {
	onward, entered := make([][]int, n), make([]int, n)
	for _, e := range edges {
		u, v := e[0], e[1]
		if u == v {
			return nil, fmt.Errorf("a fixed edge joins vertex %d to itself", u+1)
		}
		if slices.Contains(onward[u], v) {
			continue
		}
		onward[u], entered[v] = append(onward[u], v), entered[v]+1
		most := 1
		if !directed {
			onward[v], entered[u], most = append(onward[v], u), entered[u]+1, 2
		}
		for _, end := range e {
			if max(len(onward[end]), entered[end]) > most {
				return nil, fmt.Errorf("no tour can use all the fixed edges at vertex %d", end+1)
			}
		}
	}
	var paths [][]int
	placed := make([]bool, n)
	for v := range n {
		if !placed[v] && len(onward[v]) == 1 && (!directed || entered[v] == 0) {
			paths = append(paths, follow(v, onward, placed))
		}
	}
	for v := range n {
		if !placed[v] && len(onward[v]) > 0 {
			// A path through all vertices leaves its closing edge no choice.
			if cycle := follow(v, onward, placed); len(cycle) == n {
				return [][]int{cycle}, nil
			}
			return nil, errors.New("the fixed edges close a cycle that leaves out some vertices")
		}
	}
	return paths, nil
}

func follow(v int, onward [][]int, placed []bool) (path []int) {
	for {
		path, placed[v] = append(path, v), true
		i := slices.IndexFunc(onward[v], func(u int) bool { return !placed[u] })
		if i < 0 {
			return path
		}
		v = onward[v][i]
	}
}

package hamilton

import "github.com/tourbench/tourbench/algos"

// What has been decided about an edge.
const (
	open = iota
	taken
	barred
)

// search looks for a Hamiltonian cycle of an undirected graph by deciding its
// edges. After each decision it draws the consequences (Vandegriend, 1998): a
// vertex with two edges left takes both, one that has taken two bars the rest,
// and an edge that would close a short cycle is barred.
type search struct {
	run    *algos.Run
	ends   [][2]int32 // of each edge
	edges  [][]int32  // at each vertex
	index  []int32    // of the edge between two vertices, plus 1
	state  []uint8    // of each edge
	left   []int32    // edges at a vertex that are not barred
	degree []int32    // taken edges at a vertex
	far    []int32    // for an end of a path of taken edges, the other end
	count  int        // of taken edges
	trail  []decision
	queue  []int32 // vertices whose consequences are still to be drawn
	fails  int     // dead ends that the search may still meet
}

// decision holds what is needed to undo one.
type decision struct {
	edge int32
	far  [2]int32 // of the edge's ends, before it was taken
}

func newSearch(run *algos.Run, n int, joined func(u, v int) bool) *search {
	s := &search{
		run: run, edges: make([][]int32, n), index: make([]int32, n*n),
		left: make([]int32, n), degree: make([]int32, n), far: make([]int32, n),
	}
	for u := range int32(n) {
		s.far[u] = u
		for v := range u {
			if joined(int(v), int(u)) {
				e := int32(len(s.ends))
				s.ends = append(s.ends, [2]int32{v, u})
				s.index[int(u)*n+int(v)], s.index[int(v)*n+int(u)] = e+1, e+1
				s.edges[u], s.edges[v] = append(s.edges[u], e), append(s.edges[v], e)
				s.left[u]++
				s.left[v]++
			}
		}
	}
	s.state, s.trail = make([]uint8, len(s.ends)), make([]decision, 0, len(s.ends))
	s.queue = make([]int32, n, 4*n) // a vertex enters at the start, and at most once for each of three causes
	for v := range s.queue {
		s.queue[v] = int32(v)
	}
	return s
}

// edge returns the edge between two vertices, or -1.
func (s *search) edge(u, v int) int32 { return s.index[u*len(s.far)+v] - 1 }

func (s *search) other(e, v int32) int32 { return s.ends[e][0] + s.ends[e][1] - v }

// take reports false if the edge cannot be in a cycle with those taken so far.
func (s *search) take(e int32) bool {
	if s.state[e] != open {
		return s.state[e] == taken
	}
	u, v := s.ends[e][0], s.ends[e][1]
	if s.degree[u] == 2 || s.degree[v] == 2 {
		return false
	}
	a, b := s.far[u], s.far[v]
	s.state[e], s.trail = taken, append(s.trail, decision{e, [2]int32{a, b}})
	s.far[a], s.far[b] = b, a
	for _, end := range s.ends[e] {
		if s.degree[end]++; s.degree[end] == 2 {
			s.queue = append(s.queue, end)
		}
	}
	if s.count++; s.count < len(s.far)-1 {
		if closing := s.edge(int(a), int(b)); closing >= 0 && s.state[closing] == open {
			s.bar(closing)
		}
	}
	return true
}

// bar needs an open edge.
func (s *search) bar(e int32) {
	s.state[e], s.trail = barred, append(s.trail, decision{edge: e})
	for _, end := range s.ends[e] {
		if s.left[end]--; s.left[end] == 2 || s.left[end] == 1 {
			s.queue = append(s.queue, end)
		}
	}
}

// settle draws the consequences, and reports false on a contradiction.
func (s *search) settle() bool {
	for len(s.queue) > 0 {
		v := s.queue[len(s.queue)-1]
		s.queue = s.queue[:len(s.queue)-1]
		if s.left[v] < 2 {
			return false
		}
		for _, e := range s.edges[v] {
			switch {
			case s.state[e] != open:
			case s.degree[v] == 2:
				s.bar(e)
			case s.left[v] == 2 && !s.take(e):
				return false
			}
		}
	}
	return true
}

// undo goes back to when the trail had the given length.
func (s *search) undo(mark int) {
	s.queue = s.queue[:0]
	for len(s.trail) > mark {
		d := s.trail[len(s.trail)-1]
		s.trail = s.trail[:len(s.trail)-1]
		for side, end := range s.ends[d.edge] {
			if s.state[d.edge] == taken {
				s.degree[end]--
				s.far[end], s.far[d.far[side]] = d.far[side], end
			} else {
				s.left[end]++
			}
		}
		if s.state[d.edge] == taken {
			s.count--
		}
		s.state[d.edge] = open
	}
}

// complete extends the decisions to a cycle. If it fails while s.fails is still
// positive, there is none.
func (s *search) complete() bool {
	for s.settle() {
		if s.count == len(s.far) {
			return true
		}
		if s.run.Count(1); s.run.Done() {
			s.fails = 0
			return false
		}
		e, mark := s.choose(), len(s.trail)
		if s.take(e) && s.complete() {
			return true
		}
		if s.undo(mark); s.fails <= 0 {
			return false
		}
		s.bar(e)
	}
	s.fails--
	return false
}

// choose returns an open edge where choice is scarcest, breaking ties at random.
func (s *search) choose() int32 {
	n := int32(len(s.far))
	vertex, fewest := int32(0), 4*n
	for x, v := int32(0), s.run.Rand.Int32N(n); x < n; x, v = x+1, v+1 {
		if v == n {
			v = 0
		}
		if ways := 2*s.left[v] - 3*s.degree[v]; s.degree[v] < 2 && ways < fewest {
			vertex, fewest = v, ways
		}
	}
	edge, fewest := int32(0), 16*n
	for _, e := range s.edges[vertex] {
		if s.state[e] == open {
			if ways := 4*s.left[s.other(e, vertex)] + s.run.Rand.Int32N(10); ways < fewest {
				edge, fewest = e, ways
			}
		}
	}
	return edge
}

// next returns the neighbour of a vertex on the cycle that is not the given one.
func (s *search) next(v, not int32) int32 {
	for _, e := range s.edges[v] {
		if s.state[e] == taken && s.other(e, v) != not {
			return s.other(e, v)
		}
	}
	panic("hamilton: the cycle is not complete")
}

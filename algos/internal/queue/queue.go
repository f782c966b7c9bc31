// Package queue holds the vertices at which a local search has yet to look.
package queue

// Queue holds vertices, first in first out, each at most once.
type Queue struct {
	ring       []int32
	holds      []bool
	head, size int
}

// New returns an empty queue for the vertices 0 … n−1.
func New(n int) *Queue { return &Queue{ring: make([]int32, n), holds: make([]bool, n)} }

// Len is the number of vertices in the queue.
func (q *Queue) Len() int { return q.size }

// Push adds a vertex, unless it is there already.
func (q *Queue) Push(v int32) {
	if q.holds[v] {
		return
	}
	tail := q.head + q.size
	if tail >= len(q.ring) {
		tail -= len(q.ring)
	}
	q.ring[tail], q.holds[v] = v, true
	q.size++
}

// Pop removes the oldest vertex. The queue must not be empty.
func (q *Queue) Pop() int32 {
	v := q.ring[q.head]
	if q.head++; q.head == len(q.ring) {
		q.head = 0
	}
	q.holds[v] = false
	q.size--
	return v
}

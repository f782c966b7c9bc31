package fast

// queue holds vertices, first in first out, each at most once.
type queue struct {
	ring       []int32
	holds      []bool
	head, size int
}

func newQueue(n int) *queue { return &queue{ring: make([]int32, n), holds: make([]bool, n)} }

func (q *queue) push(v int32) {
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

func (q *queue) pop() int32 {
	v := q.ring[q.head]
	if q.head++; q.head == len(q.ring) {
		q.head = 0
	}
	q.holds[v] = false
	q.size--
	return v
}

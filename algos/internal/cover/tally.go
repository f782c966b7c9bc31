package cover

// Tally keeps the cover and the prize of a set of visited vertices. Its
// questions take time in proportion to what the vertices cover.
type Tally struct {
	m         *Model
	times     []int32 // how often each target is covered
	uncovered int
	prize     int64
	size      int
}

// NewTally returns the tally of the empty set.
func NewTally(m *Model) Tally {
	return Tally{m: m, times: make([]int32, m.Size()), uncovered: len(m.Targets)}
}

// Clear empties the set.
func (t *Tally) Clear() {
	clear(t.times)
	t.uncovered, t.prize, t.size = len(t.m.Targets), 0, 0
}

// Add counts a visit to v.
func (t *Tally) Add(v int) {
	for _, w := range t.m.Covers[v] {
		if t.times[w]++; t.times[w] == 1 {
			t.uncovered--
		}
	}
	t.prize, t.size = t.prize+t.m.Prize[v], t.size+1
}

// Feasible reports whether the set is not empty, covers every target and has
// the minimum prize. The mandatory vertices are the caller's concern.
func (t *Tally) Feasible() bool { return t.size > 0 && t.uncovered == 0 && t.prize >= t.m.MinPrize }

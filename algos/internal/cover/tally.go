package cover

import "github.com/tourbench/tourbench/algos/internal/route"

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

// Remove takes back a visit to v.
func (t *Tally) Remove(v int) {
	for _, w := range t.m.Covers[v] {
		if t.times[w]--; t.times[w] == 0 {
			t.uncovered++
		}
	}
	t.prize, t.size = t.prize-t.m.Prize[v], t.size-1
}

func (t *Tally) copyFrom(from *Tally) {
	copy(t.times, from.times)
	t.uncovered, t.prize, t.size = from.uncovered, from.prize, from.size
}

// Uncovered is the number of targets that nothing covers.
func (t *Tally) Uncovered() int { return t.uncovered }

// Missing is the prize still to be collected.
func (t *Tally) Missing() int64 { return max(0, t.m.MinPrize-t.prize) }

// Violation is the uncovered targets plus the missing prize.
func (t *Tally) Violation() int64 { return int64(t.uncovered) + t.Missing() }

// Gain is the number of uncovered targets that v would cover.
func (t *Tally) Gain(v int) (gain int) {
	if t.uncovered == 0 {
		return 0
	}
	for _, w := range t.m.Covers[v] {
		if t.times[w] == 0 {
			gain++
		}
	}
	return gain
}

// Gap returns an uncovered target that v would cover, if there is one.
func (t *Tally) Gap(v int) (target int, found bool) {
	for _, w := range t.m.Covers[v] {
		if t.times[w] == 0 {
			return int(w), true
		}
	}
	return 0, false
}

// ViolationAfter is the Violation with out taken away and in added. Either may be route.None.
func (t *Tally) ViolationAfter(out, in int) int64 {
	if out != route.None {
		t.Remove(out)
	}
	violation := t.Violation()
	if in != route.None {
		violation -= int64(t.Gain(in)) + min(t.Missing(), t.m.Prize[in])
	}
	if out != route.None {
		t.Add(out)
	}
	return violation
}

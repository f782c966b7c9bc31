package pctsp

import "github.com/tourbench/tourbench/algos/internal/route"

// vnd applies three refinements in turn, going back to the first after each
// gain (figure 3). It leaves the tour feasible.
func (t *tour) vnd() {
	for improved := true; improved; {
		improved = (t.seqDropSeqAdd() || t.twoOpt() || t.addDrop()) && !t.run.Done()
	}
}

// seqDropSeqAdd drops vertices while that saves something and leaves enough
// prize. Then it adds vertices while that saves something or prize is missing.
func (t *tour) seqDropSeqAdd() (improved bool) {
	before := t.value()
	for v, saving := t.bestDrop(t.spare()); saving > 0; v, saving = t.bestDrop(t.spare()) {
		t.drop(v)
	}
	for v, saving := t.bestAdd(); saving > 0 || t.spare() < 0; v, saving = t.bestAdd() {
		t.add(v)
	}
	return t.value().less(before)
}

// twoOpt makes the best exchange of two edges until none shortens the tour.
func (t *tour) twoOpt() (improved bool) {
	for !t.run.Done() {
		best := t.route.BestTwoOpt()
		t.run.Count(best.Priced)
		if best.Delta == 0 {
			break
		}
		t.route.TwoOpt(best.A, best.B)
		improved = true
	}
	return improved
}

// addDrop adds the vertex that saves most and then drops the one that saves
// most, for as long as the pair saves something. The tour must be feasible.
func (t *tour) addDrop() (improved bool) {
	for {
		added, gain := t.bestAdd()
		if added == route.None {
			return improved
		}
		t.add(added)
		dropped, saving := t.bestDrop(t.spare())
		if gain+saving <= 0 {
			t.drop(added)
			return improved
		}
		t.drop(dropped)
		improved = true
	}
}

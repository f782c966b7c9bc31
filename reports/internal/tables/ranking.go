package tables

import (
	"fmt"
	"math"
	"slices"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/grid"
)

func (v *view) ranking() *grid.Table {
	t := &grid.Table{Title: "Ranking by mean cost", Stub: 1, Columns: []grid.Column{
		keyColumn(algorithmKey),
		{Head: "Mean rank", Key: "mean_rank", Numeric: true},
		{Head: "First on", Key: "firsts", Numeric: true},
		{Head: "Mean dev. (%)", Key: "mean_dev", Numeric: true},
	}}
	var r analysis.Ranking
	if len(v.instances) > 0 {
		r = v.Ranking(v.instances, v.algorithms)
	}
	infeasible, partial := v.hasInfeasible(), false
	if infeasible {
		t.Columns = append(t.Columns, grid.Column{Head: feasibleShare.head, Key: feasibleShare.name, Numeric: true})
	}
	for _, place := range r.Places {
		e := []*entrant{v.own(place.Algorithm)}
		mean := v.pool(measureNamed("mean_dev"), r.Instances, e, nil)
		deviation := grid.Number(mean.value, v.percentage())
		if mean.instances > 0 && mean.instances < len(r.Instances) {
			deviation.Mark, partial = partialMark, true
		}
		row := []grid.Cell{grid.Text(e[0].label), grid.Number(place.MeanRank, fixed(2)), count(place.Firsts), deviation}
		if infeasible {
			row = append(row, grid.Number(v.pool(feasibleShare, r.Instances, e, nil).value, fixed(1)))
		}
		t.Rows = append(t.Rows, row)
	}
	t.Notes = v.rankingNotes(r)
	if infeasible {
		t.Notes = append(t.Notes, "A greater share of feasible runs ranks first, whatever the costs.")
	}
	if partial {
		t.Notes = append(t.Notes, partialNote)
	}
	return t
}

func (v *view) rankingNotes(r analysis.Ranking) []string {
	if len(r.Places) == 0 {
		return []string{"On no instance do all the algorithms have a result, so there are no ranks."}
	}
	notes := []string{"Ranks are over " + text.Count(len(r.Instances), "instance", "instances") + "; a tie for the lowest counts as first for each."}
	if left := len(v.instances) - len(r.Instances); left > 0 {
		notes = append(notes, "Left out: "+text.Count(left, "instance", "instances")+" on which some algorithm has no result.")
	}
	switch {
	case len(r.Places) < 2:
	case allTie(r):
		notes = append(notes, "The algorithms tie on every instance.")
	case math.IsNaN(r.P):
		notes = append(notes, "The instances are too few for Friedman's test.")
	case len(r.Instances) < 5:
		notes = append(notes, "Friedman's test: "+pEquals(r.P)+", a rough figure on so few instances.")
	default:
		notes = append(notes, fmt.Sprintf("Friedman's test: %s. Nemenyi's critical difference of mean ranks is %.2f.", pEquals(r.P), r.CriticalDifference()))
	}
	if len(r.Unranked) > 0 {
		notes = append(notes, "Not ranked, for having results on too few instances: "+List(labels(v.Experiment, r.Unranked))+".")
	}
	leader := r.Places[0].Algorithm
	first := v.Column(leader, r.Instances)
	var others []int
	for _, place := range r.Places {
		if !analysis.SameBudgets(first, v.Column(place.Algorithm, r.Instances)) {
			others = append(others, place.Algorithm)
		}
	}
	if len(others) > 0 {
		notes = append(notes, fmt.Sprintf("The budget of %s differs from that of %s.", v.Algorithms[leader].Label, List(labels(v.Experiment, others))))
	}
	return append(notes, v.referenceNote())
}

func allTie(r analysis.Ranking) bool {
	return !slices.ContainsFunc(r.Places, func(p analysis.Place) bool { return p.Firsts < len(r.Instances) })
}

// Leader says in a sentence which algorithm ranks first, and how firmly.
func Leader(s *analysis.Summary, r analysis.Ranking) string {
	if len(r.Places) < 2 {
		return ""
	}
	on := text.Count(len(r.Instances), "instance", "instances")
	if allTie(r) {
		return "The algorithms tie in mean cost on " + on + "."
	}
	var firsts []string
	for _, place := range r.Places {
		if place.MeanRank == r.Places[0].MeanRank {
			firsts = append(firsts, s.Algorithms[place.Algorithm].Label)
		}
	}
	if len(firsts) > 1 {
		return fmt.Sprintf("%s share the first place by mean cost on %s.", List(firsts), on)
	}
	leader, next := s.Column(r.Places[0].Algorithm, r.Instances), s.Column(r.Places[1].Algorithm, r.Instances)
	c := s.Compare(leader, next, analysis.ByMeanCost)
	sentence := fmt.Sprintf("%s ranks first by mean cost on %s. Against the next, %s, it has %s",
		firsts[0], on, s.Algorithms[r.Places[1].Algorithm].Label, score(c))
	if c.TooFew {
		return sentence + ", which is too little data for a test."
	}
	return sentence + "."
}

func score(c analysis.Comparison) string {
	return fmt.Sprintf("%s, %s and %s", text.Count(c.Wins, "win", "wins"), text.Count(c.Ties, "tie", "ties"), text.Count(c.Losses, "loss", "losses"))
}

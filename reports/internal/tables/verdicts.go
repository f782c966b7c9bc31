package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/grid"
	"github.com/tourbench/tourbench/spec"
)

// Verdicts lays out judged claims, a row for each finding.
func Verdicts(judged []Judged) *grid.Table {
	t := &grid.Table{Name: "claims", Title: "Verdicts on the claims", Stub: 3, Columns: []grid.Column{
		{Head: "Claim", Key: "claim", Wrap: 28, Ditto: true},
		{Head: "Verdict", Key: "verdict", Wrap: 13, Ditto: true},
		{Key: "algorithm"}, {Key: "against"}, {Key: "finding"},
	}}
	for _, key := range strings.Fields("instances holds wins ties losses vargha_delaney difference difference_low difference_high p p_holm") {
		t.Columns = append(t.Columns, grid.Column{Key: key, Numeric: true})
	}
	t.Columns = append(t.Columns, grid.Column{Head: "Evidence", Key: "evidence", Wrap: 54})
	for _, j := range judged {
		for _, f := range j.Findings {
			row := []grid.Cell{grid.Text(j.Says), grid.Text(string(j.Verdict)), grid.Text(f.Algorithm), grid.Text(f.Against), grid.Text(string(f.Verdict))}
			holds, wins, ties, losses := math.NaN(), float64(f.Wins), float64(f.Ties), float64(f.Losses)
			if f.Rival < 0 {
				holds, wins, ties, losses = float64(f.Holds), holds, holds, holds
			} else {
				t.Notes = []string{TestsNote}
			}
			for _, value := range []float64{float64(f.Instances), holds, wins, ties, losses, f.Effect.A, f.Effect.Difference, f.Effect.Low, f.Effect.High, f.P, f.Holm} {
				row = append(row, grid.Cell{Value: value})
			}
			t.Rows = append(t.Rows, append(row, grid.Text(f.Evidence)))
		}
	}
	return t
}

// TestsNote explains the evidence for a claim that has rivals.
const TestsNote = "A is Vargha and Delaney's chance that a run beats a rival's; brackets hold 95% intervals. " +
	"p is two-sided, by Wilcoxon's signed-rank test across instances or Mann-Whitney on a single one, with Holm's correction over all claims."

// wordClaim words a claim that does not say what it says.
func wordClaim(c spec.Claim, subjectLabels, rivalLabels []string) string {
	subjects, rivals := List(subjectLabels), List(rivalLabels)
	if len(subjectLabels) > 1 {
		subjects = "each of " + subjects
	}
	var says string
	switch {
	case len(c.Than) > 0 && c.Target != nil:
		says = fmt.Sprintf("%s %s sooner than %s, in %s", subjects, wordTarget(*c.Target), rivals, c.On)
	case len(c.Than) > 0:
		says = fmt.Sprintf("%s is %s than %s in %s", subjects, c.Kind, rivals, criteria[c.On].words)
	case c.Share < 100:
		says = fmt.Sprintf("%s %s on %s%% of the instances", subjects, wordQuota(c), text.FormatNumber(math.Round(1e6*float64(c.Share))/1e6))
	default:
		says = fmt.Sprintf("%s %s on every instance", subjects, wordQuota(c))
	}
	if scope := slices.Concat(c.Groups, c.Instances); len(scope) > 0 {
		says += " (" + strings.Join(scope, ", ") + ")"
	}
	return says
}

func wordTarget(t spec.Target) string {
	switch {
	case !t.Relative:
		return "reaches the cost " + t.String()
	case t.Value == 0:
		return "reaches the reference"
	}
	return "comes within " + t.String() + " of the reference"
}

func wordQuota(c spec.Claim) string {
	in := map[string]string{"best": " in some run", "mean": " in the mean", "every": " in every run"}[c.In]
	if c.Target == nil {
		return "is feasible" + in
	}
	reference := map[string]string{"optimum": "the optimum", "found": "the best cost found"}[c.From]
	if reference == "" {
		return wordTarget(*c.Target) + in
	}
	return strings.Replace(wordTarget(*c.Target), "the reference", reference, 1) + in
}

// wordEvidence gives a finding's own verdict where that is not its claim's.
func wordEvidence(c spec.Claim, verdict analysis.Verdict, f Finding) string {
	who, facts := f.Algorithm+": ", f.Remarks
	switch {
	case f.Rival >= 0:
		who, facts = f.Algorithm+" against "+f.Against+": ", append(wordComparison(c, f.Finding), facts...)
	case f.Instances > 0:
		held := fmt.Sprintf("%s on %d of %s", wordQuota(c), f.Holds, text.Count(f.Instances, "instance", "instances"))
		who, facts = f.Algorithm+" ", append([]string{held}, facts...)
	}
	if f.Verdict != verdict {
		facts = append(slices.Clip(facts), "by itself, "+string(f.Verdict))
	}
	return who + strings.Join(facts, "; ") + "."
}

func wordComparison(c spec.Claim, f analysis.Finding) []string {
	if f.Instances == 0 {
		return nil
	}
	facts := []string{score(f.Comparison)}
	if e := f.Effect; !math.IsNaN(e.Difference) {
		size, format := fmt.Sprintf("difference in %s %s%%", criteria[c.On].words, fixed(2)(e.Difference)), fixed(2)
		if c.Target != nil {
			size, format = fmt.Sprintf("ratio of expected %s %s", c.On, significant(e.Difference)), significant
		} else if criteria[c.On].by.Effort {
			size, format = fmt.Sprintf("ratio of %s %s", criteria[c.On].words, significant(e.Difference)), significant
		}
		if !math.IsNaN(e.Low) {
			size += " " + interval(e, format)
		}
		facts = append(facts, size)
	}
	if !math.IsNaN(f.Effect.A) {
		facts = append(facts, fmt.Sprintf("A = %.2f (%s)", f.Effect.A, f.Effect.Magnitude))
	}
	if !math.IsNaN(f.Holm) {
		facts = append(facts, "corrected "+pEquals(f.Holm))
	}
	return facts
}

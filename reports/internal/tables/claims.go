package tables

import (
	"cmp"
	"slices"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/spec"
)

// Judged is a claim of the spec with its verdict, in words.
type Judged struct {
	Says     string
	Verdict  analysis.Verdict
	Findings []Finding
}

// Finding is the part of a claim that is about one algorithm, or one pair.
type Finding struct {
	analysis.Finding
	Algorithm, Against string
	Evidence           string
}

// criteria gives each `on` its criterion, its published measure and its words.
var criteria = map[string]struct {
	by             analysis.Criterion
	measure, words string
}{
	"cost":            {analysis.ByMeanCost, "mean", "mean cost"},
	"best":            {analysis.ByBestCost, "best", "best cost"},
	"feasibility":     {analysis.ByFeasibility, "", "feasibility"},
	"time":            {analysis.BySeconds, "seconds", "time"},
	"seconds_to_best": {analysis.BySecondsToBest, "seconds_to_best", "time to its best cost"},
	"evaluations":     {analysis.ByEvaluations, "evaluations", "evaluations"},
}

// Judge tests the claims of a spec.
func Judge(s *spec.Spec, summary *analysis.Summary) []Judged {
	claims := make([]analysis.Claim, len(s.Claims))
	rivals := make([][]string, len(s.Claims))
	for i, written := range s.Claims {
		claims[i], rivals[i] = resolve(s, summary, written)
	}
	judged := make([]Judged, len(claims))
	for i, j := range summary.Judge(claims, uint64(s.Seed)) {
		written := s.Claims[i]
		says := cmp.Or(written.Says, wordClaim(written, labels(summary.Experiment, claims[i].Subjects), rivals[i]))
		judged[i] = Judged{Says: says, Verdict: j.Verdict}
		for _, f := range j.Findings {
			finding := Finding{Finding: f, Algorithm: summary.Algorithms[f.Subject].Label}
			if f.Rival >= 0 {
				finding.Against = rivals[i][f.Rival]
			}
			if written.From == "optimum" && len(claims[i].Instances) == 0 {
				finding.Remarks = []string{"none of its instances has a proven optimum"}
			}
			finding.Evidence = wordEvidence(written, j.Verdict, finding)
			judged[i].Findings = append(judged[i].Findings, finding)
		}
	}
	return judged
}

// CheckClaim reports a claim about algorithms that run on none of its instances.
func CheckClaim(summary *analysis.Summary, written spec.Claim) error {
	subjects := labelled(summary.Experiment, written.Subjects())
	for _, i := range inScope(summary.Experiment, written.Scope) {
		if slices.ContainsFunc(subjects, func(a int) bool { return summary.Outcome(i, a) != nil }) {
			return nil
		}
	}
	return written.At.Of(written.Kind).Errorf("%s names no algorithm that runs on this claim's instances", written.Kind)
}

// resolve turns names into indexes. It also returns the label of each rival.
func resolve(s *spec.Spec, summary *analysis.Summary, written spec.Claim) (c analysis.Claim, rivals []string) {
	c = analysis.Claim{
		Subjects:     labelled(summary.Experiment, written.Subjects()),
		Instances:    inScope(summary.Experiment, written.Scope),
		OwnReference: written.From == "found",
		By:           criteria[written.On].by,
		Axis:         analysis.Axis(written.On),
		In:           analysis.Quantifier(written.In),
		Share:        float64(written.Share),
	}
	if written.From == "optimum" {
		c.Instances = slices.DeleteFunc(c.Instances, func(i int) bool { return summary.References[i].Kind != analysis.Optimum })
	}
	if target := written.Target; target != nil {
		c.Target = &analysis.Target{Relative: target.Relative, Cost: func(reference float64) float64 { return target.Cost(reference, summary.Maximise) }}
	}
	patterns := written.Than
	var printed []spec.Published
	for _, p := range s.Published {
		if slices.Contains(patterns, p.Label) {
			printed, patterns = append(printed, p), slices.DeleteFunc(slices.Clone(patterns), func(name string) bool { return name == p.Label })
		}
	}
	for _, a := range labelled(summary.Experiment, patterns) {
		if !slices.Contains(c.Subjects, a) {
			c.Rivals, rivals = append(c.Rivals, analysis.Rival{Algorithm: a}), append(rivals, summary.Algorithms[a].Label)
		}
	}
	for _, p := range printed {
		figures := map[int]float64{}
		for _, i := range c.Instances {
			if value, ok := p.ByInstance[summary.Instances[i].Name][criteria[written.On].measure]; ok {
				figures[i] = value
			}
		}
		c.Rivals, rivals = append(c.Rivals, analysis.Rival{Figures: figures}), append(rivals, p.Label)
	}
	return c, rivals
}

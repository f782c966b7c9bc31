package analysis

import (
	"fmt"
	"math"
	"slices"
)

// Claim is a statement about algorithms. With Rivals, it says that each subject
// is better than each rival. Without, it says that each subject reaches the
// Target, or is feasible if there is none.
type Claim struct {
	Subjects  []int // algorithms
	Instances []int
	Target    *Target
	// OwnReference measures from the best cost of the claim's own algorithms.
	OwnReference bool

	Rivals []Rival
	By     Criterion // what is compared, unless there is a Target
	Axis   Axis      // the effort to reach the Target

	In    Quantifier
	Share float64 // the least percentage of the instances on which it must hold
}

// Target is a cost that is good enough.
type Target struct {
	Relative bool // it depends on the reference
	Cost     func(reference float64) float64
}

// Rival is an algorithm, or else the figures that were published for one.
type Rival struct {
	Algorithm int
	Figures   map[int]float64 // by instance; nil for an algorithm
}

// Quantifier says of which runs on an instance a claim speaks.
type Quantifier string

// The quantifiers.
const (
	InBest  Quantifier = "best"
	InMean  Quantifier = "mean"
	InEvery Quantifier = "every"
)

// Verdict is the answer to a Claim.
type Verdict string

// The verdicts.
const (
	Supported    Verdict = "supported"
	NotShown     Verdict = "not shown"
	NotTestable  Verdict = "not testable with these runs"
	Contradicted Verdict = "contradicted"
)

// Judgement is the verdict on a Claim, with its grounds.
type Judgement struct {
	Verdict  Verdict
	Findings []Finding // by subject, and then by rival
}

// Finding is what the runs say of one subject, or of one subject and one rival.
type Finding struct {
	Subject int
	Rival   int // an index into the claim's Rivals, or -1
	Verdict Verdict
	// Comparison and Effect are for a rival. Without one, only Instances is set:
	// those that count, on Holds of which the claim holds.
	Comparison
	Effect  Effect
	Holds   int
	Remarks []string // why it is not testable, and what else a reader must know
}

func (f *Finding) remark(format string, args ...any) {
	f.Remarks = append(f.Remarks, fmt.Sprintf(format, args...))
}

// Judge tests claims. Their p-values are corrected together, as one family.
// The seed is for the bootstrap intervals.
func (s *Summary) Judge(claims []Claim, seed uint64) []Judgement {
	judgements := make([]Judgement, len(claims))
	var family []*Comparison
	for i, c := range claims {
		judgements[i].Findings = s.findings(c, seed)
		for k := range judgements[i].Findings {
			family = append(family, &judgements[i].Findings[k].Comparison)
		}
	}
	Correct(family)
	byWeight := []Verdict{Supported, NotShown, NotTestable, Contradicted}
	for i := range judgements {
		j := &judgements[i]
		for k := range j.Findings {
			f := &j.Findings[k]
			if f.Significant() && f.Ahead {
				f.Verdict = Supported
			} else if f.Significant() {
				f.Verdict = Contradicted
			}
			if slices.Index(byWeight, f.Verdict) > slices.Index(byWeight, j.Verdict) {
				j.Verdict = f.Verdict
			}
		}
		if len(j.Findings) == 0 {
			j.Verdict = NotTestable
		}
	}
	return judgements
}

func (s *Summary) findings(c Claim, seed uint64) []Finding {
	if c.OwnReference {
		s = s.Among(c.algorithms())
	}
	nan := math.NaN()
	var findings []Finding
	for _, subject := range c.Subjects {
		blank := Finding{
			Subject: subject, Rival: -1, Verdict: NotTestable,
			Comparison: Comparison{P: nan, Holm: nan},
			Effect:     Effect{A: nan, Difference: nan, Low: nan, High: nan},
		}
		if len(c.Rivals) == 0 {
			findings = append(findings, s.count(c, blank))
		}
		for blank.Rival = range len(c.Rivals) {
			findings = append(findings, s.contest(c, blank, seed))
		}
	}
	return findings
}

// algorithms lists the subjects and those rivals that have runs.
func (c Claim) algorithms() []int {
	all := slices.Clone(c.Subjects)
	for _, r := range c.Rivals {
		if r.Figures == nil {
			all = append(all, r.Algorithm)
		}
	}
	return all
}

// on is NaN, which no cost reaches, where a reference is needed and none exists.
func (t *Target) on(reference Reference) float64 {
	if t.Relative && math.IsNaN(reference.Cost) {
		return math.NaN()
	}
	return t.Cost(reference.Cost)
}

// unanswered counts the runs that were asked for and gave no result.
func (o *Outcome) unanswered() int { return o.Missing + o.Failed + o.Invalid }

package spec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// Claim is a statement that the report tests. One of Better, Faster, Reaches
// and Feasible is set, and Kind says which.
type Claim struct {
	At       decode.Place
	Says     string   `key:"says" help:"The claim in words."`
	Better   []string `key:"better" help:"The algorithms that are said to be better than their rivals."`
	Faster   []string `key:"faster" help:"The algorithms that are said to be faster than their rivals."`
	Reaches  []string `key:"reaches" help:"The algorithms that are said to reach the target."`
	Feasible []string `key:"feasible" help:"The algorithms that are said to find feasible solutions."`
	Than     []string `key:"than" help:"The rivals: patterns for the labels of algorithms, or labels of published figures."`
	On       string   `key:"on" choices:"cost,best,feasibility,time,seconds,seconds_to_best,evaluations" help:"What is compared. Default: cost for better, time for faster."`
	Target   *Target  `key:"target" help:"A cost, a distance from the reference such as 1%, or reference. With faster, the effort to reach it is compared."`
	In       string   `key:"in" choices:"best,mean,every" help:"What must reach the target or be feasible on an instance: the best run, the mean, or every run. Default: best for reaches, every for feasible."`
	Share    Share    `key:"share" help:"The least share of the instances on which it must, such as 90%. Default: all."`
	From     string   `key:"reference" choices:"known,optimum,found" help:"optimum: count only instances with a proven optimum. found: measure from the best cost of the claim's own algorithms."`
	Scope

	Kind string // better, faster, reaches or feasible
}

// Share is a percentage above 0 and up to 100.
type Share float64

// UnmarshalText reads "90%" or "0.9".
func (s *Share) UnmarshalText(written []byte) error {
	number, percent := strings.CutSuffix(strings.TrimSpace(string(written)), "%")
	v, err := text.ParseFloat(strings.TrimSpace(number))
	if !percent {
		v *= 100
	}
	if err != nil || v <= 0 || v > 100 {
		return fmt.Errorf("%s is not a share; write it like 90%%", text.Quote(string(written)))
	}
	*s = Share(v)
	return nil
}

// Subjects returns the patterns for the algorithms that the claim is about.
func (c Claim) Subjects() []string { return slices.Concat(c.Better, c.Faster, c.Reaches, c.Feasible) }

// misplacedInClaim lists, for each kind of claim, the keys that mean nothing there.
var misplacedInClaim = map[string][]string{
	"better":   {"in", "share"},
	"faster":   {"in", "share"},
	"reaches":  {"than", "on"},
	"feasible": {"than", "on", "target", "reference"},
}

func (s *Spec) checkClaims() error {
	for i := range s.Claims {
		if err := s.checkClaim(&s.Claims[i]); err != nil {
			return err
		}
	}
	return nil
}

func (s *Spec) checkClaim(c *Claim) (err error) {
	if c.Kind, err = c.At.OneOf("a claim", "better", "faster", "reaches", "feasible"); err != nil {
		return err
	}
	if i := slices.IndexFunc(misplacedInClaim[c.Kind], c.At.Has); i >= 0 {
		return c.At.Of(misplacedInClaim[c.Kind][i]).Errorf("%s does not go with %s", misplacedInClaim[c.Kind][i], c.Kind)
	}
	subjects, err := matching(c.At, c.Kind, c.Subjects(), "algorithm", s.labels())
	if err != nil {
		return err
	}
	if len(subjects) == 0 {
		return c.At.Of(c.Kind).Errorf("%s names no algorithm", c.Kind)
	}
	if err := s.checkScope(c.At, c.Scope); err != nil {
		return err
	}
	c.Share = cmp.Or(c.Share, 100)
	switch c.Kind {
	case "reaches":
		c.In, c.Target = cmp.Or(c.In, "best"), cmp.Or(c.Target, &Target{Relative: true})
		return nil
	case "feasible":
		if c.In = cmp.Or(c.In, "every"); c.In == "mean" {
			return c.At.Of("in").Errorf("a mean is not feasible or infeasible; write in: best or in: every")
		}
		return nil
	}
	return s.checkRivals(c, subjects)
}

func (s *Spec) checkRivals(c *Claim, subjects []int) error {
	if c.On == "seconds" || c.On == "" && c.Kind == "faster" {
		c.On = "time"
	}
	c.On = cmp.Or(c.On, "cost")
	switch {
	case len(c.Than) == 0:
		return c.At.Of(c.Kind).Errorf("%s needs than: the rivals", c.Kind)
	case c.Kind == "faster" && slices.Contains([]string{"cost", "best", "feasibility"}, c.On):
		return c.At.Of("on").Errorf("faster compares time, seconds_to_best or evaluations; write better to compare %s", c.On)
	case c.Target != nil && c.On != "time" && c.On != "evaluations":
		return c.At.Of("target").Errorf("a target goes with on: time or on: evaluations, not with on: %s", c.On)
	}
	var rivals int
	for i, pattern := range c.Than {
		// A pattern never takes in published figures: they are named in full.
		if p := slices.Index(s.publishedLabels(), pattern); p >= 0 {
			if rivals++; c.Target != nil || c.On == "feasibility" {
				return c.At.OfItem("than", i).Errorf("the published figures %s hold no runs, so they cannot be compared on that", text.Quote(pattern))
			}
			continue
		}
		fits := false
		for a, label := range s.labels() {
			if text.Match(pattern, label) {
				if fits = true; !slices.Contains(subjects, a) {
					rivals++
				}
			}
		}
		if !fits {
			return c.At.OfItem("than", i).Errorf("%s matches no algorithm%s", text.Quote(pattern), text.Suggest(pattern, slices.Concat(s.labels(), s.publishedLabels())))
		}
	}
	if rivals == 0 {
		return c.At.Of("than").Errorf("than names only algorithms that %s names too", c.Kind)
	}
	return nil
}

package analysis

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Positions is a rule for the probability at which the k-th of n times is plotted.
type Positions string

// The rules, with k counted from 0.
const (
	PaperPositions    Positions = "paper"    // (k + ½) / n
	TTTPlotsPositions Positions = "tttplots" // (k + ½) / (n + 1), as the script tttplots.pl has it
)

func (p Positions) denominator(n int) float64 {
	if p == TTTPlotsPositions {
		n++
	}
	return float64(n)
}

// probabilities gives the plotting position of each hit. Misses count among the
// runs, so they hold the last position below 1.
func (t Times) probabilities(positions Positions) []float64 {
	p := make([]float64, len(t.Hits))
	for k := range p {
		p[k] = (float64(k) + 0.5) / positions.denominator(t.N())
	}
	return p
}

// Fit is a shifted exponential distribution of times to target (Aiex, Resende
// and Ribeiro, TTT plots: a perl program to create time-to-target plots).
type Fit struct {
	Mu, Lambda float64 // the shift and the scale
	// Censored says that misses hide the upper quartile, so that the fit is by
	// maximum likelihood and not through the quartiles.
	Censored bool
}

// leastToFit is the least sample that has an upper quartile.
const leastToFit = 4

// Fit draws the line through the quartiles of the Q-Q plot. Its error says why
// the times give no usable fit.
func (t Times) Fit(positions Positions) (Fit, error) {
	if len(t.Hits) < leastToFit {
		return Fit{}, fmt.Errorf("a fit needs at least %d runs that reach the target, not %d", leastToFit, len(t.Hits))
	}
	lower, upper := (t.N()+1)/4, 3*(t.N()+1)/4
	if upper >= len(t.Hits) || len(t.Misses) > 0 && t.Misses[0] < t.Hits[upper] {
		return t.likeliest()
	}
	if t.Hits[lower] == t.Hits[upper] {
		return Fit{}, errors.New("the lower and upper quartiles are equal")
	}
	p := t.probabilities(positions)
	lambda := (t.Hits[upper] - t.Hits[lower]) / (exponentialQuantile(p[upper]) - exponentialQuantile(p[lower]))
	return Fit{Mu: t.Hits[lower] - float64(lambda*exponentialQuantile(p[lower])), Lambda: lambda}, nil
}

// likeliest is the maximum-likelihood fit to times that are censored on the right.
func (t Times) likeliest() (Fit, error) {
	mu, waited := t.Hits[0], 0.0
	for _, effort := range slices.Concat(t.Hits, t.Misses) {
		waited += max(0, effort-mu)
	}
	switch {
	case math.IsInf(waited, 1):
		return Fit{}, errors.New("too many runs ended by themselves short of the target")
	case mu == t.Hits[len(t.Hits)-1]:
		return Fit{}, errors.New("all runs that reach the target take equally long")
	}
	return Fit{Mu: mu, Lambda: waited / float64(len(t.Hits)), Censored: true}, nil
}

// Probability is the fitted chance of reaching the target within an effort.
func (f Fit) Probability(effort float64) float64 {
	return max(0, -math.Expm1(-(effort-f.Mu)/f.Lambda))
}

// QQPoint is a hit on a Q-Q plot.
type QQPoint struct {
	Quantile float64 // of the standard exponential distribution
	Measured float64
	Fitted   float64
	Band     float64 // one standard deviation to either side of Fitted
}

// QQ sets each hit beside the fit. After a miss that was cut off early, a hit
// takes its position from the Kaplan–Meier estimate.
func (t Times) QQ(f Fit, positions Positions) []QQPoint {
	n := float64(t.N())
	probabilities, reached := t.probabilities(positions), t.kaplanMeier()
	points := make([]QQPoint, len(t.Hits))
	before := 0.0
	for k, p := range probabilities {
		if len(t.Misses) > 0 && t.Misses[0] < t.Hits[k] {
			p = (before + reached[k]) / 2 * n / positions.denominator(t.N())
		}
		before = reached[k]
		q := exponentialQuantile(p)
		points[k] = QQPoint{q, t.Hits[k], f.Mu + float64(f.Lambda*q), f.Lambda * math.Sqrt(p/((1-p)*(n+1)))}
	}
	return points
}

func exponentialQuantile(p float64) float64 { return -math.Log1p(-p) }

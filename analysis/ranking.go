package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/tourbench/tourbench/analysis/internal/stats"
)

// Ranking orders algorithms by their mean rank over instances.
type Ranking struct {
	Places    []Place // from the best
	Instances []int   // those on which every ranked algorithm has a result
	// Unranked are the algorithms with results on too few of the instances.
	Unranked []int
	// P is from Friedman's test. It is NaN if all tie or the instances are too few.
	P        float64
	friedman stats.Ranking
}

// Place is an algorithm's standing in a Ranking.
type Place struct {
	Algorithm int
	MeanRank  float64
	Firsts    int // instances on which no other is better
}

// CriticalDifference is the least gap between mean ranks that Nemenyi's test
// finds significant, or NaN.
func (r Ranking) CriticalDifference() float64 { return r.friedman.CriticalDifference() }

// Ranking ranks algorithms by mean cost on each instance, an algorithm with a
// greater share of feasible runs coming first. Ranks need every algorithm on
// every instance, so an algorithm with results on less than three quarters of
// the instances that two others have is left out, rather than the instances that
// it lacks. A nil list stands for all.
func (s *Summary) Ranking(instances, algorithms []int) Ranking {
	return s.RankingBy(instances, algorithms, ByMeanCost)
}

// RankingBy is Ranking by any criterion.
func (s *Summary) RankingBy(instances, algorithms []int, by Criterion) Ranking {
	if instances == nil {
		instances = indexes(len(s.Instances))
	}
	if algorithms == nil {
		algorithms = indexes(len(s.Algorithms))
	}
	r := Ranking{P: math.NaN()}
	var ranked []int
	ranked, r.Unranked = s.wellCovered(instances, algorithms)
	var blocks [][]float64
	firsts := make([]int, len(ranked))
	for _, instance := range instances {
		if block := s.standings(instance, ranked, by); block != nil {
			blocks, r.Instances = append(blocks, block), append(r.Instances, instance)
			for k, behind := range block {
				if behind == 0 {
					firsts[k]++
				}
			}
		}
	}
	if len(blocks) == 0 {
		return r
	}
	if r.friedman = stats.Friedman(blocks); !r.friedman.TooFew {
		r.P = r.friedman.P
	}
	for k, algorithm := range ranked {
		r.Places = append(r.Places, Place{algorithm, r.friedman.MeanRanks[k], firsts[k]})
	}
	slices.SortStableFunc(r.Places, func(a, b Place) int { return cmp.Compare(a.MeanRank, b.MeanRank) })
	return r
}

func (s *Summary) wellCovered(instances, algorithms []int) (ranked, unranked []int) {
	covered := make([]int, len(s.Algorithms))
	for _, instance := range instances {
		for _, o := range s.On(instance) {
			if o.Results() > 0 {
				covered[o.Algorithm]++
			}
		}
	}
	var most, second int
	for _, a := range algorithms {
		most, second = max(most, covered[a]), max(second, min(most, covered[a]))
	}
	for _, a := range algorithms {
		switch {
		case covered[a] == 0:
		case 4*covered[a] >= 3*second: // measured on the runner-up, so that two are left to compare
			ranked = append(ranked, a)
		default:
			unranked = append(unranked, a)
		}
	}
	return ranked, unranked
}

// Ranks ranks algorithms on one instance as Ranking does, from 1, ties sharing
// their ranks. It is nil if one of them has no result there.
func (s *Summary) Ranks(instance int, algorithms []int) []float64 {
	if behind := s.standings(instance, algorithms, ByMeanCost); behind != nil {
		return stats.Ranks(behind)
	}
	return nil
}

// standings counts for each algorithm the others that are better on an
// instance. It is nil if one of them has no result there.
func (s *Summary) standings(instance int, algorithms []int, by Criterion) []float64 {
	if len(algorithms) == 0 {
		return nil
	}
	scores := make([]score, len(algorithms))
	for k, algorithm := range algorithms {
		var ok bool
		if scores[k], ok = by.scoreOf(s.Outcome(instance, algorithm)); !ok {
			return nil
		}
	}
	compare := func(j, k int) int { return cmp.Compare(s.difference(instance, scores[j], scores[k], by), 0) }
	order := indexes(len(algorithms))
	slices.SortFunc(order, compare)
	behind := make([]float64, len(algorithms))
	for place := 1; place < len(order); place++ {
		if behind[order[place]] = float64(place); compare(order[place-1], order[place]) == 0 {
			behind[order[place]] = behind[order[place-1]]
		}
	}
	return behind
}

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

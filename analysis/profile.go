package analysis

import (
	"math"
	"slices"

	"github.com/tourbench/tourbench/analysis/internal/stats"
)

// ByExpectedEffort is the criterion of the expected effort to reach a target.
// An outcome without a hit counts as an infeasible one does elsewhere.
func ByExpectedEffort(times map[*Outcome]Times) Criterion {
	return Criterion{
		Effort: true,
		score: func(o *Outcome) score {
			if len(times[o].Hits) == 0 {
				return score{infeasible: 1}
			}
			return score{value: times[o].Expected()}
		},
		samples: func(o *Outcome) []float64 {
			return slices.Concat(times[o].Hits, slices.Repeat([]float64{math.Inf(1)}, len(times[o].Misses)))
		},
	}
}

// Profile gives, for each algorithm, its distances from the best of them on
// each instance, in ascending order (Dolan and Moré, Benchmarking optimization
// software with performance profiles). A distance is a ratio for effort and a
// percentage for cost. It is +Inf without a feasible run, with a smaller share
// of them than the best has, and from a best cost of 0.
func (s *Summary) Profile(instances, algorithms []int, by Criterion) [][]float64 {
	distances := make([][]float64, len(algorithms))
	scores := make([]score, len(algorithms))
	for _, instance := range instances {
		best := score{infeasible: 1}
		for k, algorithm := range algorithms {
			var ok bool
			if scores[k], ok = by.scoreOf(s.Outcome(instance, algorithm)); !ok {
				scores[k] = score{infeasible: 1}
			}
			if s.difference(instance, scores[k], best, by) < 0 {
				best = scores[k]
			}
		}
		for k, own := range scores {
			d := s.Deviation(own.value, best.value)
			if by.Effort {
				d = max(own.value, shortest) / max(best.value, shortest)
			}
			if own.infeasible == 1 || own.infeasible > best.infeasible || math.IsNaN(d) {
				d = math.Inf(1)
			}
			distances[k] = append(distances[k], d)
		}
	}
	for _, d := range distances {
		slices.Sort(d)
	}
	return distances
}

// Alike lists the longest stretches of Places, by their first and last, whose
// mean ranks do not differ significantly. Unless Friedman's test finds a
// difference, that is all of them.
func (r Ranking) Alike() (stretches [][2]int) {
	critical := math.Inf(1)
	if r.P <= stats.Alpha {
		critical = r.CriticalDifference()
	}
	reached := 0
	for first, place := range r.Places {
		last := first
		for last+1 < len(r.Places) && r.Places[last+1].MeanRank-place.MeanRank < critical {
			last++
		}
		if last > first && last > reached {
			stretches, reached = append(stretches, [2]int{first, last}), last
		}
	}
	return stretches
}

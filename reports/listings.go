package reports

import (
	"io"
	"math"
	"strconv"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/reports/internal/tables"
)

// writeListings writes the files whose columns are the same in every report.
func (r *report) writeListings() error {
	if err := r.stage.Write("tables/summary.csv", r.listOutcomes); err != nil {
		return err
	}
	return r.stage.Write("tables/pairwise.csv", r.listPairs)
}

func (r *report) listOutcomes(w io.Writer) error {
	s := r.summary
	out := escape.NewCSV(w)
	out.Row("instance", "algorithm", "runs", "feasible", "reference", "reference_kind",
		"best", "mean", "sd", "best_dev", "mean_dev", "hits", "seconds", "seconds_to_best",
		"group", "infeasible", "violation", "invalid", "failed", "missing")
	count, number := strconv.Itoa, escape.Number
	for _, o := range s.Outcomes {
		in, reference := s.Instances[o.Instance], s.References[o.Instance]
		out.Row(in.Name, s.Algorithms[o.Algorithm].Label, count(len(o.Runs)), count(o.Feasible), number(reference.Cost), string(reference.Kind),
			number(o.Best), number(o.Mean), number(o.SD), number(o.BestDev), number(o.MeanDev), count(o.Hits), number(o.Seconds), number(o.SecondsToBest),
			in.Group, count(o.Infeasible), number(o.Violation), count(o.Invalid), count(o.Failed), count(o.Missing))
	}
	return out.Flush()
}

func (r *report) listPairs(w io.Writer) error {
	s := r.summary
	instances := indexes(len(s.Instances))
	algorithms := tables.BestRanked(s, instances, indexes(len(s.Algorithms)))
	columns := make([][]*analysis.Outcome, len(algorithms))
	for k, a := range algorithms {
		columns[k] = s.Column(a, instances)
	}
	var family []*analysis.Comparison
	var labels [][2]string
	for j, a := range algorithms {
		for k := j + 1; k < len(algorithms); k++ {
			c := s.Compare(columns[j], columns[k], analysis.ByMeanCost)
			if c.Instances < analysis.LeastInstances { // p is the signed-rank test's here, never that of one instance's runs
				c.P = math.NaN()
			}
			family, labels = append(family, &c), append(labels, [2]string{s.Algorithms[a].Label, s.Algorithms[algorithms[k]].Label})
		}
	}
	analysis.Correct(family)
	out := escape.NewCSV(w)
	out.Row("a", "b", "instances", "wins", "ties", "losses", "p", "p_holm")
	count := strconv.Itoa
	for i, c := range family {
		out.Row(labels[i][0], labels[i][1], count(c.Instances), count(c.Wins), count(c.Ties), count(c.Losses), escape.Number(c.P), escape.Number(c.Holm))
	}
	return out.Flush()
}

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

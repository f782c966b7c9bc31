package reports

import (
	"io"
	"strconv"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/internal/escape"
)

func writeSummary(w io.Writer, s *analysis.Summary) error {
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

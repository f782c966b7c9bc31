// Package export writes runs for other programs.
package export

import (
	"bufio"
	"encoding/json"
	"io"
	"slices"
	"strconv"

	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/results"
)

// Formats lists the formats, the default first.
var Formats = []string{"jsonl", "csv", "iohanalyzer"}

// Writer writes runs in one format.
type Writer struct {
	Skipped int // runs that the format cannot hold

	format string
	out    *bufio.Writer
	json   *json.Encoder
	csv    *escape.CSV
}

// New returns a Writer for one of the Formats. It must be closed.
func New(to io.Writer, format string) *Writer {
	out := bufio.NewWriter(to)
	w := &Writer{format: format, out: out, json: json.NewEncoder(out), csv: escape.NewCSV(out)}
	w.json.SetEscapeHTML(false)
	switch format {
	case "csv":
		w.csv.Row("id", "instance", "algorithm", "params", "replicate", "seed", "status", "stopped_by", "cost", "violation",
			"seconds", "seconds_to_best", "wall", "evaluations", "bound", "optimal", "tour", "cars", "trace", "message")
	case "iohanalyzer":
		w.csv.Row("evaluations", "value", "function", "algorithm", "dimension", "run")
	}
	return w
}

// Write adds a run on an instance of so many vertices, or of 0 if not known.
func (w *Writer) Write(r *results.Result, size int) error {
	switch w.format {
	case "csv":
		w.csv.Row(r.ID, r.Instance, r.Algorithm, string(r.Params), strconv.Itoa(r.Replicate), whole(r.Seed), string(r.Status), r.StoppedBy,
			number(r.Cost), number(r.Violation), number(r.Seconds), number(r.SecondsToBest), number(r.Wall), whole(r.Evaluations),
			number(r.Bound), truth(r.Optimal), r.Tour.String(), r.Cars.String(), r.Trace.String(), r.Message)
	case "iohanalyzer":
		w.writeTrace(r, max(size, 1))
	default:
		return w.json.Encode(r)
	}
	return nil
}

// writeTrace writes a row for each count of evaluations at which the best cost
// changed, and one for the run's last evaluation, from which IOHanalyzer knows
// how long a run searched in vain.
func (w *Writer) writeTrace(r *results.Result, size int) {
	if r.Status != results.OK || len(r.Trace) == 0 || r.Evaluations == nil || *r.Evaluations == 0 {
		w.Skipped++
		return
	}
	points := slices.Concat(r.Trace, results.Trace{{Evaluations: *r.Evaluations, Cost: *r.Cost}})
	for i, p := range points {
		at := max(p.Evaluations, 1)
		if i+1 == len(points) || max(points[i+1].Evaluations, 1) > at {
			w.csv.Row(whole(&at), number(&p.Cost), r.Instance, r.Algorithm, strconv.Itoa(size), strconv.Itoa(r.Replicate))
		}
	}
}

// Close writes what is buffered.
func (w *Writer) Close() error {
	if err := w.csv.Flush(); err != nil {
		return err
	}
	return w.out.Flush()
}

func number(v *float64) string {
	if v == nil {
		return ""
	}
	return escape.Number(*v)
}

func whole(v *int64) string {
	if v == nil {
		return ""
	}
	return strconv.FormatInt(*v, 10)
}

func truth(v *bool) string {
	if v == nil {
		return ""
	}
	return strconv.FormatBool(*v)
}

package runner

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/tourbench/tourbench/analysis"
	"github.com/tourbench/tourbench/results"
)

// Experiment returns the plan as analysis sees it, without runs.
func (p *Plan) Experiment() *analysis.Experiment {
	e := &analysis.Experiment{Maximise: p.Spec.Maximise}
	for _, a := range p.Spec.Algorithms {
		e.Algorithms = append(e.Algorithms, analysis.Algorithm{
			Label: a.Label, Name: a.Name, Entry: a.Entry, Params: a.Params, Swept: a.Swept, Imported: a.Imported != nil,
		})
	}
	completed := make([]bool, len(e.Algorithms))
	for i, in := range p.instances {
		shown := analysis.Instance{Name: in.Name, Group: in.Group, Dataset: in.Dataset, Options: in.options(), Generated: in.Index > 0, Reference: in.reference}
		for _, point := range in.about.Points {
			shown.Points = append(shown.Points, analysis.Point(point))
		}
		e.Instances = append(e.Instances, shown)
		for _, c := range p.cells[i] {
			if !completed[c.variant] {
				e.Algorithms[c.variant].Params, completed[c.variant] = c.params, true
			}
			e.Cells = append(e.Cells, analysis.Cell{
				Instance: i, Algorithm: c.variant, Planned: len(c.ids),
				Budget: analysis.Budget{Time: c.budget.time, Stall: c.budget.stall, Evaluations: c.budget.evaluations, Target: c.budget.target},
			})
		}
	}
	return e
}

// Usage is the part that one machine had in an experiment.
type Usage struct {
	Build, Host, Processor string
	First, Last            time.Time
	Runs                   int
}

// Collected is an experiment with its stored runs, and where they were made.
type Collected struct {
	Experiment     *analysis.Experiment
	Usage          []Usage
	Stored, Faulty int
}

// Collect reads the stored runs that the spec asks for.
func (p *Plan) Collect(store *results.Store) (Collected, error) {
	e := p.Experiment()
	all := Collected{Experiment: e}
	cells := map[*cell]*analysis.Cell{}
	for c := range p.allCells {
		cells[c] = &e.Cells[len(cells)]
	}
	usage := map[results.Machine]*Usage{}
	best := 0 // in the cell that is being filled
	err := p.each(store, func(c *cell, r *results.Run) error {
		into, run := cells[c], forAnalysis(r)
		if into.Runs == nil {
			into.Runs, best = make([]analysis.Run, 0, len(c.ids)), -1
		}
		if r.Origin != results.Imported {
			if usage[r.Machine] == nil {
				usage[r.Machine] = &Usage{r.Machine.Build, r.Machine.Host, r.Machine.Processor, r.Finished, r.Finished, 0}
			}
			run.Processor = usage[r.Machine].count(r.Finished)
		}
		if r.Status == results.OK && (best < 0 || e.Better(run.Cost, into.Runs[best].Cost)) {
			if best >= 0 {
				into.Runs[best].Tour, into.Runs[best].Cars = nil, nil
			}
			best, run.Tour, run.Cars = len(into.Runs), r.Tour, r.Cars
		}
		if all.Stored++; r.Status.Faulty() {
			all.Faulty++
		}
		into.Runs = append(into.Runs, run)
		return nil
	})
	for _, u := range usage {
		all.Usage = append(all.Usage, *u)
	}
	slices.SortFunc(all.Usage, func(a, b Usage) int {
		return cmp.Or(a.First.Compare(b.First), cmp.Compare(a.Host, b.Host), cmp.Compare(a.Build, b.Build), cmp.Compare(a.Processor, b.Processor))
	})
	return all, err
}

// count adds a run, and returns the one copy of the processor's name.
func (u *Usage) count(finished time.Time) string {
	if u.Runs++; finished.Before(u.First) {
		u.First = finished
	} else if finished.After(u.Last) {
		u.Last = finished
	}
	return u.Processor
}

func forAnalysis(r *results.Run) analysis.Run {
	number := func(v *float64) float64 {
		if v == nil {
			return math.NaN()
		}
		return *v
	}
	run := analysis.Run{
		ID: r.ID, Replicate: r.Replicate, Status: analysis.Status(r.Status), StoppedBy: r.StoppedBy,
		Cost: number(r.Cost), Violation: number(r.Violation), Bound: number(r.Bound), Optimal: r.Optimal != nil && *r.Optimal,
		Seconds: number(r.Seconds), SecondsToBest: number(r.SecondsToBest), BeforeSearch: r.BeforeSearch, Message: r.Message,
	}
	if r.Evaluations != nil {
		run.Evaluations = *r.Evaluations
	}
	if r.Status == results.OK && len(r.Trace) > 0 { // nothing that a faulty run said is trusted
		run.Trace = make([]analysis.Improvement, len(r.Trace))
		for i, point := range r.Trace {
			run.Trace[i] = analysis.Improvement(point)
		}
	}
	return run
}

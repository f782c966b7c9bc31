package results

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"time"
)

const runColumns = `id, problem, instance, digest, algorithm, origin, method, revision,
	params, budget, replicate, seed, status, stopped_by, before_search,
	cost, violation, bound, optimal, seconds, seconds_to_best, wall, evaluations,
	finished, message, tour, cars, trace, log`

// Entry is what the index knows of a run.
type Entry struct {
	Status    Status
	Seconds   float64 // 0 if not known
	Algorithm string  // its label when the run was made
}

// Index lists every run by its id.
func (s *Store) Index() (map[string]Entry, error) {
	index := map[string]Entry{}
	// A writer waits while a query is open, so each takes one page of rows.
	for last, more := int64(0), s.db != nil; more; {
		more = false
		err := s.query(func(rows *sql.Rows) error {
			var id string
			var e Entry
			err := rows.Scan(&last, &id, (*string)(&e.Status), &e.Seconds, &e.Algorithm)
			index[id], more = e, true
			return err
		}, `SELECT rowid, id, status, coalesce(seconds, 0.0), algorithm FROM runs WHERE rowid > ? ORDER BY rowid LIMIT 10000`, last)
		if err != nil {
			return nil, err
		}
	}
	for id, l := range s.unmerged {
		if stored, ok := index[id]; !ok || stored.Status == Failed {
			index[id] = l.Entry
		}
	}
	return index, nil
}

// Runs returns those of the given runs that exist. Ask for no more than some
// hundreds at a time, since a writer waits meanwhile.
func (s *Store) Runs(ids []string) (map[string]*Run, error) {
	runs := make(map[string]*Run, len(ids))
	if s.db != nil {
		err := s.query(func(rows *sql.Rows) error {
			r, err := scanRun(rows)
			runs[r.ID] = r
			return err
		}, `SELECT `+runColumns+`, build, host, processor
			FROM runs JOIN (SELECT id AS machine, build, host, processor FROM machines) USING (machine)
			WHERE id IN (SELECT value FROM json_each(?))`, jsonList(ids))
		if err != nil {
			return nil, err
		}
	}
	for _, id := range ids {
		if l, ok := s.unmerged[id]; ok && (runs[id] == nil || runs[id].Status == Failed) {
			var err error
			if runs[id], err = l.read(); err != nil {
				return nil, err
			}
		}
	}
	return runs, nil
}

func scanRun(rows *sql.Rows) (*Run, error) {
	r := new(Run)
	var finished, tour, cars, trace string
	err := rows.Scan(&r.ID, &r.Problem, &r.Instance, &r.Digest, &r.Algorithm, (*string)(&r.Origin), &r.Method, &r.Revision,
		(*[]byte)(&r.Params), &r.Budget, &r.Replicate, &r.Seed, (*string)(&r.Status), &r.StoppedBy, &r.BeforeSearch,
		&r.Cost, &r.Violation, &r.Bound, &r.Optimal, &r.Seconds, &r.SecondsToBest, &r.Wall, &r.Evaluations,
		&finished, &r.Message, &tour, &cars, &trace, &r.Log, &r.Machine.Build, &r.Machine.Host, &r.Machine.Processor)
	if err == nil {
		var errs [5]error
		r.Finished, errs[0] = time.Parse(time.RFC3339, finished)
		r.Tour, errs[1] = parseNumbers(tour)
		r.Cars, errs[2] = parseNumbers(cars)
		r.Trace, errs[3] = parseTrace(trace)
		errs[4] = r.complete()
		err = errors.Join(errs[:]...)
	}
	if err != nil {
		return r, fmt.Errorf("%w (run %s: %w)", errDamaged, r.ID, err)
	}
	return r, nil
}

// complete says what a run that was read lacks.
func (r *Run) complete() error {
	switch {
	case r.ID == "":
		return errors.New("it has no id")
	case r.Status != OK && r.Status != Infeasible && r.Status != Invalid && r.Status != Failed:
		return fmt.Errorf("its status is %q", r.Status)
	case r.Status == OK && r.Cost == nil:
		return errors.New("it has no cost")
	}
	return nil
}

func (s *Store) query(visit func(*sql.Rows) error, query string, args ...any) error {
	rows, err := s.db.Query(query, args...)
	if err != nil {
		return s.explain(err)
	}
	defer rows.Close()
	for rows.Next() {
		if err := visit(rows); err != nil {
			return s.explain(err)
		}
	}
	return s.explain(rows.Err())
}

func jsonList(ids []string) string {
	list, _ := json.Marshal(ids) // strings always marshal
	return string(list)
}

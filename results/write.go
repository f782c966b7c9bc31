package results

import (
	"crypto/sha256"
	"database/sql"
	"fmt"
	"iter"
	"time"
)

// Add stores runs, all or none. A run that is stored already stays as it is,
// unless it failed.
func (s *Store) Add(runs []*Run) error {
	return s.transact(func(tx *sql.Tx) error { return insert(tx, runs) })
}

func insert(tx *sql.Tx, runs []*Run) error {
	// The transaction closes its statements.
	dropFailed, err := tx.Prepare(`DELETE FROM runs WHERE id = ? AND status = 'failed'`)
	if err != nil {
		return err
	}
	add, err := tx.Prepare(`INSERT INTO runs (` + runColumns + `, machine)
		VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?) ON CONFLICT (id) DO NOTHING`)
	if err != nil {
		return err
	}
	machines := map[Machine]int64{}
	for _, r := range runs {
		if machines[r.Machine] == 0 {
			if machines[r.Machine], err = machineID(tx, r.Machine); err != nil {
				return err
			}
		}
		if _, err := dropFailed.Exec(r.ID); err != nil {
			return err
		}
		_, err := add.Exec(r.ID, r.Problem, r.Instance, r.Digest, r.Algorithm, string(r.Origin), r.Method, r.Revision,
			string(r.Params), r.Budget, r.Replicate, r.Seed, string(r.Status), r.StoppedBy, r.BeforeSearch,
			r.Cost, r.Violation, r.Bound, r.Optimal, r.Seconds, r.SecondsToBest, r.Wall, r.Evaluations,
			r.Finished.UTC().Format(time.RFC3339), r.Message, r.Tour.String(), r.Cars.String(), r.Trace.String(), r.Log,
			machines[r.Machine])
		if err != nil {
			return err
		}
	}
	return nil
}

func machineID(tx *sql.Tx, m Machine) (id int64, err error) {
	err = tx.QueryRow(`INSERT INTO machines (build, host, processor) VALUES (?, ?, ?)
		ON CONFLICT DO UPDATE SET build = build RETURNING id`, m.Build, m.Host, m.Processor).Scan(&id)
	return id, err
}

// Delete removes runs, all or none.
func (s *Store) Delete(ids []string) error {
	return s.transact(func(tx *sql.Tx) error {
		_, err := tx.Exec(`DELETE FROM runs WHERE id IN (SELECT value FROM json_each(?))`, jsonList(ids))
		return err
	})
}

// Planned is a run that a spec asks for, under the spec's present names.
type Planned struct {
	ID, Instance, Group, Algorithm string
	Replicate                      int
}

// SetPlan decides which runs the views show, and under what names.
func (s *Store) SetPlan(plan iter.Seq[Planned]) error {
	sum := sha256.New()
	for p := range plan {
		fmt.Fprintf(sum, "%s\x00%s\x00%s\x00%s\x00%d\x00", p.ID, p.Instance, p.Group, p.Algorithm, p.Replicate)
	}
	digest := fmt.Sprintf("%x", sum.Sum(nil))
	var same bool
	if err := s.db.QueryRow(`SELECT count(*) FROM plan_digest WHERE digest = ?`, digest).Scan(&same); err != nil || same {
		return s.explain(err)
	}
	return s.transact(func(tx *sql.Tx) error {
		if _, err := tx.Exec(`DELETE FROM plan; DELETE FROM plan_digest; INSERT INTO plan_digest VALUES (?)`, digest); err != nil {
			return err
		}
		add, err := tx.Prepare(`INSERT INTO plan VALUES (?, ?, ?, ?, ?)`)
		if err != nil {
			return err
		}
		for p := range plan {
			if _, err := add.Exec(p.ID, p.Instance, p.Group, p.Algorithm, p.Replicate); err != nil {
				return err
			}
		}
		return nil
	})
}

package results

import (
	"database/sql"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/algos"
)

// Merged counts what a merge found.
type Merged struct {
	Added   int
	Repeats int // runs that were stored already, of which the first was kept
}

// mergeBatch is how many runs go into one transaction.
const mergeBatch = 2000

// Merge adds the runs of the folder's own shards, and then those of other
// output folders, results.db files or shard files. It can be repeated, and
// takes shards that are still growing. A source that is damaged, or that
// contradicts the store, is an error, but the others are still merged.
func (s *Store) Merge(others ...string) (Merged, error) {
	m := merger{store: s}
	var err error
	if m.merged, err = s.mergedBytes(); err != nil {
		return Merged{}, err
	}
	errs := []error{m.shardsOf(s.dir)}
	for _, path := range others {
		errs = append(errs, m.other(path))
	}
	return m.Merged, errors.Join(errs...)
}

type merger struct {
	Merged
	store  *Store
	merged map[string]int64
}

func (m *merger) other(path string) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return err
	case !info.IsDir() && filepath.Ext(path) == shardExtension:
		return m.shard(path)
	case !info.IsDir():
		return m.database(path)
	}
	database := filepath.Join(path, "results.db")
	if _, err := os.Stat(database); err == nil {
		return errors.Join(m.database(database), m.shardsOf(path))
	}
	if shards, err := shardFiles(path); err == nil && len(shards) == 0 {
		return fmt.Errorf("%s is not an output folder: it has neither results.db nor shards", path)
	}
	return m.shardsOf(path)
}

func (m *merger) shardsOf(dir string) error {
	paths, err := shardFiles(dir)
	errs := []error{err}
	for _, path := range paths {
		errs = append(errs, m.shard(path))
	}
	return errors.Join(errs...)
}

// shard notes how far it got, so that runs which are deleted later do not come
// back with the next merge.
func (m *merger) shard(path string) error {
	name := filepath.Base(path)
	var batch []*Run
	var end int64
	flush := func() error {
		runs := batch
		if batch = nil; len(runs) == 0 {
			return nil
		}
		return m.add(path, runs, func(tx *sql.Tx) error {
			_, err := tx.Exec(`INSERT OR REPLACE INTO shards VALUES (?, ?)`, name, end)
			return err
		})
	}
	err := scanShard(path, m.merged[name], func(r *Run, l line) error {
		if batch, end = append(batch, r), l.end; len(batch) == mergeBatch {
			return flush()
		}
		return nil
	})
	return errors.Join(err, flush())
}

func (m *merger) database(path string) error {
	source := &Store{path: path}
	defer func() { _ = source.Close() }() // it was only read
	if err := source.open(); err != nil {
		return err
	}
	index, err := source.Index()
	if err != nil {
		return err
	}
	for ids := range slices.Chunk(slices.Sorted(maps.Keys(index)), mergeBatch) {
		runs, err := source.Runs(ids)
		if err == nil {
			err = m.add(path, slices.Collect(maps.Values(runs)), func(*sql.Tx) error { return nil })
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// add stores the new ones of some runs, and has noteProgress do its part in the
// same transaction unless one of them contradicts the store.
func (m *merger) add(source string, runs []*Run, noteProgress func(*sql.Tx) error) error {
	ids := make([]string, len(runs))
	for i, r := range runs {
		ids[i] = r.ID
	}
	stored, err := m.store.Runs(ids)
	if err != nil {
		return err
	}
	var fresh []*Run
	var conflict error
	for _, r := range runs {
		first := stored[r.ID]
		if first == nil || first.Status == Failed {
			fresh, stored[r.ID] = append(fresh, r), r
			continue
		}
		m.Repeats++
		if differences := first.Differences(&r.Result); conflict == nil && first.repeatable() && r.repeatable() && len(differences) > 0 {
			conflict = fmt.Errorf("%s: run %s (%s on %s) should repeat exactly, but differs from the stored one: %s. "+
				"The stored one is kept. The builds were %s and %s; remove the file, or delete the stored run, to go on",
				source, r.ID, r.Algorithm, r.Instance, strings.Join(differences, "; "), first.Machine.Build, r.Machine.Build)
		}
	}
	err = m.store.transact(func(tx *sql.Tx) error {
		if err := insert(tx, fresh); err != nil || conflict != nil {
			return err
		}
		return noteProgress(tx)
	})
	if err != nil {
		return err
	}
	m.Added += len(fresh)
	return conflict
}

// repeatable reports whether no clock had a say in the result.
func (r *Run) repeatable() bool {
	return r.Origin == Method && r.Status != Failed && r.StoppedBy != algos.ByTime && r.StoppedBy != algos.ByStall
}

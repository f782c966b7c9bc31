// Package results keeps runs in an output folder: in the SQLite file
// results.db, and in the files that shards write until they are merged. It is
// the only package with SQL.
package results

import (
	"database/sql"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"

	"github.com/tourbench/tourbench/internal/lock"
)

// Store is the runs of one output folder.
type Store struct {
	dir, path string
	db        *sql.DB   // nil if there is nothing to read yet
	lock      io.Closer // nil if it is only read
	unmerged  map[string]line
}

// Read opens a folder's runs, those of unmerged shards too. It creates nothing,
// and works while another process writes.
func Read(dir string) (*Store, error) {
	s := &Store{dir: dir, path: filepath.Join(dir, "results.db")}
	var err error
	if _, err = os.Stat(s.path); err == nil {
		err = s.open()
	} else if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	if err == nil {
		err = s.indexShards()
	}
	return s.unless(err)
}

// Write opens a folder's results.db for this process alone, creating it if need
// be. Runs in shards count once they are merged.
func Write(dir string) (*Store, error) {
	s := &Store{dir: dir, path: filepath.Join(dir, "results.db")}
	if driverMissing != nil {
		return nil, driverMissing
	}
	var err error
	if s.lock, err = lock.Try(filepath.Join(dir, ".run.lock")); errors.Is(err, lock.ErrHeld) {
		return nil, fmt.Errorf("another tourbench is writing to %s; wait for it, use another --out, or share the work with --shard", dir)
	} else if err != nil {
		return nil, fmt.Errorf("cannot write to the output folder: %w", err)
	}
	if err = s.open(); err == nil {
		err = s.explain(s.checkPages())
	}
	return s.unless(err)
}

// unless returns the store, or closes it if there was an error.
func (s *Store) unless(err error) (*Store, error) {
	if err != nil {
		_ = s.Close() // err says what matters
		return nil, err
	}
	return s, nil
}

// open uses the rollback journal. Unlike a write-ahead log, it leaves a single
// file that can be copied, and read in a folder that cannot be written.
func (s *Store) open() (err error) {
	if driverMissing != nil {
		return driverMissing
	}
	absolute, err := filepath.Abs(s.path)
	if err != nil {
		return err
	}
	source := url.URL{Scheme: "file", Path: absolute, RawQuery: "_busy_timeout=120000&_sync=FULL&_txlock=immediate&_cache_size=-16000"}
	if s.db, err = sql.Open("sqlite3", source.String()); err != nil {
		return s.explain(err)
	}
	s.db.SetMaxOpenConns(1)
	switch v, err := version(s.db); {
	case err != nil:
		return s.explain(err)
	case v == 0 && s.lock == nil:
		err, s.db = s.db.Close(), nil
		return err
	case v < len(migrations):
		return s.transact(migrate)
	}
	return nil
}

// errDamaged marks damage that SQLite does not report as an error.
var errDamaged = errors.New("the store is damaged")

func (s *Store) checkPages() error {
	var verdict string
	if err := s.db.QueryRow("PRAGMA quick_check(1)").Scan(&verdict); err != nil {
		return err
	}
	if verdict != "ok" {
		return errDamaged
	}
	return nil
}

// Close lets another process write.
func (s *Store) Close() (err error) {
	if s.db != nil {
		err = s.explain(s.db.Close())
	}
	if s.lock != nil {
		err = errors.Join(err, s.lock.Close())
	}
	return err
}

func (s *Store) transact(work func(*sql.Tx) error) error {
	tx, err := s.db.Begin()
	if err != nil {
		return s.explain(err)
	}
	if err := work(tx); err != nil {
		_ = tx.Rollback() // if this fails too, the next process to open the file rolls back
		return s.explain(err)
	}
	return s.explain(tx.Commit())
}

// fault is a kind of trouble for which there is advice.
type fault int

const (
	otherFault fault = iota
	damaged
	diskFull
	readOnly
	busy
)

// explain names the file, and says what the user can do.
func (s *Store) explain(err error) error {
	if err == nil {
		return nil
	}
	kind := faultOf(err)
	if errors.Is(err, errDamaged) {
		kind = damaged
	} else if kind == damaged {
		err = fmt.Errorf("%w (%w)", errDamaged, err)
	}
	advice := map[fault]string{
		damaged:  "; it is left as it is. Restore a copy, save what is left with the .recover command of sqlite3, or move it away to start again",
		diskFull: "; the runs stored so far are safe. Free some disk space, then give the same command again",
		readOnly: "; check that the folder and the file can be written, or use another --out",
		busy:     "; close the program that holds it open, then give the same command again",
	}
	return fmt.Errorf("%s: %w%s", s.path, err, advice[kind])
}

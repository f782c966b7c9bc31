package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/tourbench/tourbench/internal/atomicfile"
)

type files map[string]string

func (f files) fill(s *Stage) error {
	for path, content := range f {
		if err := s.WriteBytes(path, []byte(content)); err != nil {
			return err
		}
	}
	return nil
}

// put writes files as a user would.
func (f files) put(t *testing.T, dir string) {
	t.Helper()
	for path, content := range f {
		if err := atomicfile.WriteBytes(filepath.Join(dir, path), []byte(content)); err != nil {
			t.Fatal(err)
		}
	}
}

func replace(t *testing.T, dir string, f files) {
	t.Helper()
	if err := Replace(dir, f.fill); err != nil {
		t.Error(err)
	}
}

func read(t *testing.T, dir string) files {
	t.Helper()
	found := files{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() || path == listName || path == lockName {
			return err
		}
		content, err := os.ReadFile(filepath.Join(dir, path))
		found[path] = string(content)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func expect(t *testing.T, dir string, want files) {
	t.Helper()
	if got := read(t, dir); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOnlyStaleFilesAreRemoved(t *testing.T) {
	dir := t.TempDir()
	replace(t, dir, files{"page": "1", "tables/stale": "1", "tables/edited": "1", "records/stale": "1"})
	files{"tables/edited": "mine", "tables/own": "mine", "results.db": "runs"}.put(t, dir)
	replace(t, dir, files{"page": "2"})
	expect(t, dir, files{"page": "2", "tables/edited": "mine", "tables/own": "mine", "results.db": "runs"})
	if _, err := os.Stat(filepath.Join(dir, "records")); err == nil {
		t.Error("an emptied folder lingers")
	}
}

func TestAFailureLeavesTheOldReport(t *testing.T) {
	dir := t.TempDir()
	old := files{"a": "1", "c/stale": "1"}
	replace(t, dir, old)
	full := errors.New("no space left")
	if err := Replace(dir, func(s *Stage) error { return errors.Join(files{"a": "2", "b": "2"}.fill(s), full) }); !errors.Is(err, full) {
		t.Errorf("got %v", err)
	}
	expect(t, dir, old)

	// This one fails only once a and b have been moved into place.
	if err := Replace(dir, files{"a": "3", "b": "3", "c": "3"}.fill); err == nil || !strings.Contains(err.Error(), "is a folder") {
		t.Errorf("got %v", err)
	}
	expect(t, dir, old)
	replace(t, dir, files{"a": "4"})
	expect(t, dir, files{"a": "4"})
}

func TestWhatAKilledProcessLeftIsCleared(t *testing.T) {
	dir := t.TempDir()
	files{stageName + "/new/a": "half", stageName + "/0": "old"}.put(t, dir)
	replace(t, dir, files{"a": "1"})
	expect(t, dir, files{"a": "1"})
}

func TestNothingOutsideTheFolderIsTouched(t *testing.T) {
	parent := t.TempDir()
	dir := filepath.Join(parent, "out")
	files{"thesis": "mine"}.put(t, parent)
	files{listName: checksum(filepath.Join(parent, "thesis")) + "  ../thesis\nnonsense"}.put(t, dir)
	if err := Replace(dir, files{"../../../thesis": "lost"}.fill); err == nil {
		t.Error("a path that leaves the folder is accepted")
	}
	replace(t, dir, files{"a": "1"})
	if got := read(t, parent)["thesis"]; got != "mine" {
		t.Errorf("the file outside now holds %q", got)
	}
}

func TestWritersTakeTurns(t *testing.T) {
	dir := t.TempDir()
	report := func(name string) files { return files{"a": name, "b": name, "only/" + name: name} }
	var writers sync.WaitGroup
	for i := range 8 {
		writers.Go(func() { replace(t, dir, report(fmt.Sprint(i))) })
	}
	writers.Wait()
	expect(t, dir, report(read(t, dir)["a"]))
}

// Package folder replaces the files of a report together, and leaves every
// other file in the output folder alone.
package folder

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"

	"github.com/tourbench/tourbench/internal/atomicfile"
	"github.com/tourbench/tourbench/internal/lock"
)

// The files that this package keeps in the output folder.
const (
	listName  = ".reports" // what the last report wrote, in the layout of sha256sum
	lockName  = ".reports.lock"
	stageName = ".reports.new"
)

// Stage collects the files of a new report. It is safe for concurrent use.
type Stage struct {
	dir   string
	mu    sync.Mutex
	files map[string]string // the checksum of each path
}

// Replace has fill write a report aside. Only if that succeeds does the report
// take the place of the last one in dir. Processes take turns.
func Replace(dir string, fill func(*Stage) error) error {
	turn, err := lock.Wait(filepath.Join(dir, lockName))
	if err != nil {
		return err
	}
	defer turn.Close()
	stage := filepath.Join(dir, stageName)
	if err := os.RemoveAll(stage); err != nil { // a killed process may have left it
		return err
	}
	s := &Stage{dir: dir, files: map[string]string{}}
	if err = fill(s); err == nil {
		err = s.commit()
	}
	return errors.Join(err, os.RemoveAll(stage))
}

// Write adds a file. Its path has slashes, and starts from the output folder.
func (s *Stage) Write(path string, fill func(io.Writer) error) error {
	if !filepath.IsLocal(path) || strings.Contains(path, "\n") {
		return fmt.Errorf("%q is not a path in the output folder", path)
	}
	if err := os.MkdirAll(filepath.Dir(s.staged(path)), 0o777); err != nil {
		return err
	}
	f, err := os.OpenFile(s.staged(path), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	sum := sha256.New()
	w := bufio.NewWriterSize(io.MultiWriter(f, sum), 1<<16)
	if err = fill(w); err == nil {
		err = w.Flush()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.files[path] = hex.EncodeToString(sum.Sum(nil))
	return err
}

// WriteBytes is Write for content that is at hand.
func (s *Stage) WriteBytes(path string, content []byte) error {
	return s.Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

func (s *Stage) staged(path string) string { return filepath.Join(s.dir, stageName, "new", path) }
func (s *Stage) final(path string) string  { return filepath.Join(s.dir, path) }

// entry is a line of the list.
type entry struct{ sum, path string }

func (s *Stage) commit() error {
	old, err := s.readList()
	if err != nil {
		return err
	}
	var fresh []entry
	for _, path := range slices.Sorted(maps.Keys(s.files)) {
		fresh = append(fresh, entry{s.files[path], path})
	}
	// While both reports are listed, the next one can clear up after a kill.
	if err := s.writeList(slices.Concat(old, fresh)); err != nil {
		return err
	}
	if err := s.moveIn(fresh); err != nil {
		return err
	}
	for _, e := range old {
		if err := s.removeStale(e); err != nil {
			return err
		}
	}
	return s.writeList(fresh)
}

// moveIn puts every staged file in its place, or else puts the old ones back.
func (s *Stage) moveIn(fresh []entry) error {
	backup := func(i int) string { return filepath.Join(s.dir, stageName, strconv.Itoa(i)) }
	for i, e := range fresh {
		err := replaceFile(s.staged(e.path), s.final(e.path), backup(i))
		if err == nil {
			continue
		}
		for k, moved := range fresh[:i+1] {
			if errors.Is(os.Rename(backup(k), s.final(moved.path)), fs.ErrNotExist) && k < i {
				_ = os.Remove(s.final(moved.path)) // it is listed, so the next report tries again
			}
		}
		return err
	}
	return nil
}

func replaceFile(from, to, backup string) error {
	if err := os.MkdirAll(filepath.Dir(to), 0o777); err != nil {
		return err
	}
	switch info, err := os.Lstat(to); {
	case err != nil:
	case info.IsDir():
		return fmt.Errorf("%s is a folder, where the report has a file; move it away", to)
	case os.Link(to, backup) != nil: // with a link, readers never find the file gone
		if err := os.Rename(to, backup); err != nil {
			return err
		}
	}
	return os.Rename(from, to)
}

// removeStale removes a file of an earlier report, unless it has been edited.
func (s *Stage) removeStale(e entry) error {
	if _, current := s.files[e.path]; current || s.isRecased(e) || checksum(s.final(e.path)) != e.sum {
		return nil
	}
	if err := os.Remove(s.final(e.path)); err != nil {
		return err
	}
	if parent := filepath.Dir(e.path); parent != "." {
		_ = syscall.Rmdir(s.final(parent)) // succeeds only if it is now empty
	}
	return nil
}

// isRecased reports whether an old path names a new file, as it can where the
// file system ignores letter case.
func (s *Stage) isRecased(e entry) bool {
	for path, sum := range s.files {
		if sum == e.sum && strings.EqualFold(path, e.path) {
			a, errA := os.Stat(s.final(path))
			b, errB := os.Stat(s.final(e.path))
			return errA == nil && errB == nil && os.SameFile(a, b)
		}
	}
	return false
}

// checksum is "" for what is not a readable, plain file.
func checksum(path string) string {
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return ""
	}
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

func (s *Stage) readList() ([]entry, error) {
	content, err := os.ReadFile(s.final(listName))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var list []entry
	for line := range strings.SplitSeq(string(content), "\n") {
		if sum, path, _ := strings.Cut(line, "  "); sum != "" && filepath.IsLocal(path) {
			list = append(list, entry{sum, path})
		}
	}
	return list, nil
}

func (s *Stage) writeList(list []entry) error {
	var lines []byte
	for _, e := range list {
		lines = fmt.Appendf(lines, "%s  %s\n", e.sum, e.path)
	}
	return atomicfile.WriteBytes(s.final(listName), lines)
}

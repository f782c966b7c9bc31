package results

import (
	"bufio"
	"bytes"
	"crypto/rand"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/tourbench/tourbench/internal/text"
)

const (
	shardFolder    = "shards"
	shardExtension = ".jsonl"
	shardFormat    = 1
)

// shardLine is a line of a shard's file.
type shardLine struct {
	Format int `json:"format"`
	*Run
}

// Shard is a file that one process appends runs to, a JSON line each. Unlike
// SQLite it needs no locks, so it is safe on a network file system, and it can
// be read while it grows.
type Shard struct {
	path string
	file *os.File // nil until the first run
}

// NewShard returns a shard in an output folder. Its file is new, whatever the
// name, and sorts after the files of shards that began earlier.
func NewShard(dir, name string) (*Shard, error) {
	if err := os.MkdirAll(filepath.Join(dir, shardFolder), 0o777); err != nil {
		return nil, fmt.Errorf("cannot write to the output folder: %w", err)
	}
	began := time.Now().UTC().Format("20060102T150405.000Z")
	return &Shard{path: filepath.Join(dir, shardFolder, began+"-"+name+"-"+strings.ToLower(rand.Text()[:8])+shardExtension)}, nil
}

// Add appends runs, and waits until they are on the disk.
func (s *Shard) Add(runs []*Run) (err error) {
	var lines bytes.Buffer
	encoder := json.NewEncoder(&lines)
	encoder.SetEscapeHTML(false)
	for _, r := range runs {
		if err := encoder.Encode(shardLine{shardFormat, r}); err != nil {
			return err
		}
	}
	if s.file == nil {
		if s.file, err = os.OpenFile(s.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
			return err
		}
	}
	if _, err := s.file.Write(lines.Bytes()); err != nil {
		return err
	}
	return s.file.Sync()
}

// Close ends the shard.
func (s *Shard) Close() error {
	if s.file == nil {
		return nil
	}
	return s.file.Close()
}

// line is the place of a run in a shard's file.
type line struct {
	Entry
	pos        text.Pos
	start, end int64
}

func (l line) read() (*Run, error) {
	f, err := os.Open(l.pos.File)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	content := make([]byte, l.end-l.start)
	if _, err := f.ReadAt(content, l.start); err != nil {
		return nil, l.pos.Errorf("%w", err)
	}
	return parseLine(l.pos, content)
}

func parseLine(pos text.Pos, content []byte) (*Run, error) {
	parsed := shardLine{Run: new(Run)}
	err := json.Unmarshal(content, &parsed)
	if parsed.Format > shardFormat {
		return nil, pos.Errorf("the shard was written by a newer tourbench (format %d; this one reads up to %d); upgrade tourbench", parsed.Format, shardFormat)
	}
	if err == nil && parsed.Format < 1 {
		err = errors.New("it names no format")
	} else if err == nil {
		err = parsed.complete()
	}
	if err != nil {
		return nil, pos.Errorf("this line of the shard is damaged (%w); cut the file off before it, or remove the file, and what is lost will be run again", err)
	}
	return parsed.Run, nil
}

// scanShard visits the runs that lie beyond an offset. A last line without its
// end is being written, or was cut short by a kill, and is passed over.
func scanShard(path string, offset int64, visit func(*Run, line) error) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	if info, err := f.Stat(); err != nil || info.Size() <= offset {
		return err
	}
	reader := bufio.NewReaderSize(f, 1<<16)
	for l := (line{pos: text.Pos{File: path}}); ; {
		content, err := reader.ReadBytes('\n')
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		l.pos.Line++
		if l.start, l.end = l.end, l.end+int64(len(content)); l.end <= offset {
			continue
		}
		r, err := parseLine(l.pos, content)
		if err != nil {
			return err
		}
		if l.Entry = (Entry{Status: r.Status, Algorithm: r.Algorithm}); r.Seconds != nil {
			l.Seconds = *r.Seconds
		}
		if err := visit(r, l); err != nil {
			return err
		}
	}
}

// shardFiles lists a folder's shards, the earliest first.
func shardFiles(dir string) ([]string, error) {
	entries, err := os.ReadDir(filepath.Join(dir, shardFolder))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var paths []string
	for _, e := range entries {
		if filepath.Ext(e.Name()) == shardExtension && !strings.HasPrefix(e.Name(), ".") {
			paths = append(paths, filepath.Join(dir, shardFolder, e.Name()))
		}
	}
	return paths, err
}

// mergedBytes says, by file name, how much of each shard is in results.db.
func (s *Store) mergedBytes() (map[string]int64, error) {
	merged := map[string]int64{}
	if s.db == nil {
		return merged, nil
	}
	return merged, s.query(func(rows *sql.Rows) error {
		var name string
		var size int64
		err := rows.Scan(&name, &size)
		merged[name] = size
		return err
	}, `SELECT name, bytes FROM shards`)
}

func (s *Store) indexShards() error {
	merged, err := s.mergedBytes()
	if err != nil {
		return err
	}
	paths, err := shardFiles(s.dir)
	if err != nil {
		return err
	}
	s.unmerged = map[string]line{}
	for _, path := range paths {
		err := scanShard(path, merged[filepath.Base(path)], func(r *Run, l line) error {
			if earlier, ok := s.unmerged[r.ID]; !ok || earlier.Status == Failed {
				s.unmerged[r.ID] = l
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Unmerged counts the runs that were found in shards and not merged.
func (s *Store) Unmerged() int { return len(s.unmerged) }

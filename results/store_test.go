package results

import (
	"database/sql"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tourbench/tourbench/internal/text"
)

// full returns a run with every field set.
func full(id string) *Run {
	return &Run{
		Result: Result{
			ID: id, Instance: "São'); --", Algorithm: "a\"\n", Params: json.RawMessage(`{"k":"<v>"}`), Replicate: 2, Seed: new(int64(1<<31 - 1)),
			Status: OK, StoppedBy: "time", Cost: new(float64(1 << 53)), Violation: new(0.5), Seconds: new(0.1 + 0.2), SecondsToBest: new(1e-9),
			Wall: new(3.0), Evaluations: new(int64(1<<62 + 1)), Tour: Numbers{1, 3, 2}, Cars: Numbers{2, 2, 1},
			Trace: Trace{{1e-9, 1, -0.25}, {2, 1<<62 + 1, 1 << 53}}, Bound: new(-7.0), Optimal: new(false), Message: "m", Log: "l\x00g",
		},
		Problem: "cars", Digest: "d", Origin: Method, Method: "x", Revision: "1", Budget: "time=1", BeforeSearch: true,
		Machine: Machine{"b", "h", "p"}, Finished: time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC),
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func opened(t *testing.T, open func(string) (*Store, error), dir string) *Store {
	t.Helper()
	s, err := open(dir)
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

// fetched returns the run "a".
func fetched(t *testing.T, s *Store) *Run {
	t.Helper()
	runs, err := s.Runs([]string{"a"})
	must(t, err)
	return runs["a"]
}

func TestRunsComeBackWhole(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "odd ?#%41 name")
	shard, err := NewShard(dir, "1-of-1")
	must(t, err)
	must(t, errors.Join(shard.Add([]*Run{full("a")}), shard.Close()))
	if got := fetched(t, opened(t, Read, dir)); !reflect.DeepEqual(got, full("a")) {
		t.Errorf("from a shard: %+v", got)
	}
	s := opened(t, Write, dir)
	_, err = s.Merge()
	must(t, err)
	if got := fetched(t, s); !reflect.DeepEqual(got, full("a")) {
		t.Errorf("from SQLite: %+v", got)
	}
	if _, err := os.Stat(filepath.Join(dir, "results.db")); err != nil {
		t.Error(err)
	}
}

func TestOnlyAFailedRunIsReplaced(t *testing.T) {
	s := opened(t, Write, t.TempDir())
	for _, step := range [][2]Status{{Failed, Failed}, {Invalid, Invalid}, {OK, Invalid}, {Failed, Invalid}} {
		r := full("a")
		r.Status = step[0]
		must(t, s.Add([]*Run{r}))
		if got := fetched(t, s).Status; got != step[1] {
			t.Errorf("after adding %s: %s, want %s", step[0], got, step[1])
		}
	}
}

func TestAShardIsMergedAsItGrows(t *testing.T) {
	dir := t.TempDir()
	s := opened(t, Write, dir)
	shard, err := NewShard(dir, "1-of-1")
	must(t, err)
	must(t, errors.Join(shard.Add([]*Run{full("a"), full("b")}), shard.Close()))
	whole, _ := os.ReadFile(shard.path)
	for _, step := range []struct {
		content string
		added   int
		err     string
	}{
		{string(whole[:10]), 0, ""},
		{string(whole[:len(whole)-1]), 1, ""},
		{string(whole), 1, ""},
		{string(whole) + "{]\n", 0, ".jsonl:3: this line of the shard is damaged"},
		{string(whole) + `{"format":2}` + "\n", 0, "a newer tourbench"},
	} {
		must(t, os.WriteFile(shard.path, []byte(step.content), 0o644))
		merged, err := s.Merge()
		if merged != (Merged{Added: step.added}) || (err == nil) != (step.err == "") || err != nil && !strings.Contains(err.Error(), step.err) {
			t.Errorf("%d bytes: got %+v, %v", len(step.content), merged, err)
		}
	}
}

func TestViewsShowThePlan(t *testing.T) {
	s := opened(t, Write, t.TempDir())
	must(t, s.Add([]*Run{full("a"), full("b")}))
	must(t, s.SetPlan(slices.Values([]Planned{{ID: "b", Algorithm: "old"}})))
	must(t, s.SetPlan(slices.Values([]Planned{{ID: "a", Algorithm: "new"}, {ID: "missing"}})))
	var runs, points string
	must(t, s.db.QueryRow(`SELECT (SELECT group_concat(algorithm || ' ' || cost) FROM results), (SELECT group_concat(cost) FROM improvements)`).Scan(&runs, &points))
	if runs != "new 9007199254740992" || points != "-0.25,9007199254740992" {
		t.Errorf("runs %q, points %q", runs, points)
	}
}

func TestMigrationIsAllOrNothing(t *testing.T) {
	dir := t.TempDir()
	s, err := Write(dir)
	must(t, err)
	must(t, errors.Join(s.Add([]*Run{full("a")}), s.Close()))
	released := migrations
	defer func() { migrations = released }()

	migrations = append(slices.Clip(released), "CREATE TABLE extra (x); DELETE FROM runs; not SQL")
	if _, err := Read(dir); err == nil {
		t.Fatal("a broken migration passed")
	}
	migrations = append(slices.Clip(released), "CREATE TABLE extra (x)")
	s = opened(t, Read, dir)
	if v, err := version(s.db); err != nil || v != len(migrations) || !reflect.DeepEqual(fetched(t, s), full("a")) {
		t.Errorf("version %d, %v", v, err)
	}
	if err := s.db.QueryRow("SELECT x FROM extra").Scan(new(int)); !errors.Is(err, sql.ErrNoRows) {
		t.Error(err)
	}
}

func FuzzShardLine(f *testing.F) {
	sound, _ := json.Marshal(shardLine{shardFormat, full("a")})
	f.Add(sound)
	f.Add([]byte(`{"format":1,"id":"a","status":"ok"}`))
	f.Add([]byte(`{"format":1,"id":"a","status":"failed","trace":[[1,2]]}`))
	f.Fuzz(func(t *testing.T, content []byte) {
		r, err := parseLine(text.Pos{File: "f", Line: 1}, content)
		if err == nil && r.Status == OK && r.Cost == nil || err != nil && !strings.HasPrefix(err.Error(), "f:1: ") {
			t.Errorf("got %+v, %v", r, err)
		}
	})
}

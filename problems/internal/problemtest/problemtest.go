// Package problemtest holds what the tests of the problems' readers share.
package problemtest

import (
	"errors"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
)

// Reader reads a problem's instances from strings, as if from a file named f.
type Reader struct{ problems.Problem }

// Read takes options of the form "name=value".
func (r Reader) Read(content string, options ...string) (problems.Instance, error) {
	values, err := params.Parse(options...)
	if err != nil {
		return nil, err
	}
	if values, err = r.Options.Complete(values); err != nil {
		return nil, err
	}
	return r.Parse(&text.File{Name: "f", Text: content}, values)
}

// Must is Read for a sound file.
func (r Reader) Must(t testing.TB, content string, options ...string) problems.Instance {
	t.Helper()
	in, err := r.Read(content, options...)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// Refuses checks that each file gives an error that starts with its value,
// and that none makes the reader allocate much.
func (r Reader) Refuses(t *testing.T, files map[string]string) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for file, want := range files {
		if _, err := r.Read(file); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q:\n got %v\nwant %s", file, err, want)
		}
	}
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 20<<20 {
		t.Errorf("the refusals allocated %d bytes", after.TotalAlloc-before.TotalAlloc)
	}
}

// RoundTrip checks that an instance keeps its digest when written and read again.
func (r Reader) RoundTrip(t testing.TB, in problems.Instance) {
	t.Helper()
	var out strings.Builder
	if err := in.Write(&out); err != nil {
		t.Fatal(err)
	}
	if r.Must(t, out.String()).Digest() != in.Digest() {
		t.Fatalf("the instance changed when written as\n%s", out.String())
	}
}

// Fuzz checks that any file gives an error with its place, or an instance that
// passes RoundTrip.
func (r Reader) Fuzz(f *testing.F, bad map[string]string, sound ...string) {
	for file := range bad {
		f.Add(file)
	}
	for _, file := range sound {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		if in, err := r.Read(file); err == nil {
			r.RoundTrip(t, in)
		} else if _, ok := errors.AsType[*text.Error](err); !ok {
			t.Fatalf("%v has no position", err)
		}
	})
}

// Reference is a row of a file of reference costs.
type Reference struct {
	Instance string
	Cost     int64
	Tour     []int // from 0, or nil
}

// References reads datasets/reference/NAME.csv, for a test in a problem's package.
func References(t testing.TB, name string) (references []Reference) {
	t.Helper()
	file, err := text.ReadFile(filepath.Join("..", "..", "datasets", "reference", name+".csv"))
	if err != nil {
		t.Fatal(err)
	}
	table, err := text.ParseTable(file, "instance", "cost")
	if err != nil {
		t.Fatal(err)
	}
	whole := func(word string) int64 {
		v, err := text.ParseInt(word, 0, 1<<53)
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	for _, row := range table.Rows {
		r := Reference{Instance: row.Text("instance"), Cost: whole(row.Text("cost"))}
		for word := range strings.FieldsSeq(row.Text("tour")) {
			r.Tour = append(r.Tour, int(whole(word))-1)
		}
		references = append(references, r)
	}
	return references
}

// Confirm checks that the reference's tour has its cost.
func (r Reference) Confirm(t testing.TB, in problems.Instance) {
	t.Helper()
	if cost, err := in.Check(problems.Solution{Tour: r.Tour}); cost != r.Cost || err != nil {
		t.Errorf("%s: the tour costs %d, %v; want %d", r.Instance, cost, err, r.Cost)
	}
}

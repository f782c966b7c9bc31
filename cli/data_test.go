package cli

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/tourbench/tourbench/internal/publicdata"
)

func TestDataFetch(t *testing.T) {
	const set = "pctsp-chaves2007"
	source := publicdata.Path(t, set)
	s := newStudy(t, 1, 1)
	var fault atomic.Pointer[string]
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		content, _ := os.ReadFile(filepath.Join(source, path.Base(r.URL.Path)))
		if path.Base(r.URL.Path) == "v20.txt" {
			switch *fault.Load() {
			case "changed":
				content[len(content)/2]++
			case "cut":
				w.Header().Set("Content-Length", "1000000")
			case "gone":
				w.WriteHeader(http.StatusNotFound)
			}
		}
		_, _ = w.Write(content)
	}))
	defer server.Close()
	tourbench := func(args ...string) *process {
		p := s.command("tourbench", args...)
		p.Env = append(os.Environ(), "TOURBENCH_DATA=data", "TOURBENCH_MIRROR="+server.URL)
		return p
	}

	s.ends(tourbench("data", "verify", set), 1, "tourbench data fetch "+set)
	for kind, message := range map[string]string{"changed": "checksum", "cut": "unexpected EOF", "gone": "404"} {
		fault.Store(&kind)
		s.ends(tourbench("data", "fetch", set), 2, message)
		files, _ := os.ReadDir(filepath.Join(s.dir, "data", set))
		for _, f := range files {
			if f.Name() == "v20.txt" || filepath.Ext(f.Name()) != ".txt" {
				t.Errorf("%s: %s was left behind", kind, f.Name())
			}
		}
	}
	fault.Store(new(""))
	s.ends(tourbench("data", "fetch", set), 0, "")
	s.ends(tourbench("data", "verify"), 0, "")

	s.write("data/"+set+"/v10.txt", []byte("edited"))
	s.ends(tourbench("data", "verify"), 1, "v10.txt is not the published file")
	if out := s.ends(tourbench("data", "fetch", set), 0, ""); !strings.Contains(out, "13 files, 1 of them fetched now") {
		t.Error(out)
	}

	// The set's optimum holds at its own minimum prize, and at no other.
	s.write("study.yaml", []byte(`
problem: pctsp
runs: 1
instances: [{dataset: `+set+`, only: v10, sweep: {min_prize_share: [0.75, 1]}}]
algorithms: [{use: random}]
reports: [{plot: none}]`))
	s.ends(tourbench("run", "study.yaml"), 0, "")
	rows := strings.Split(string(s.read("out/study/tables/summary.csv")), "\n")
	if !strings.Contains(rows[1], ",1765,optimum,") || !strings.Contains(rows[2], ",best-found,") {
		t.Error(rows)
	}
}

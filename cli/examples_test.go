package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/results"
)

// must runs a program to its end, which must be a success.
func (s study) must(name string, args ...string) *process {
	s.Helper()
	p := s.command(name, args...)
	if err := p.Run(); err != nil {
		s.Fatalf("%s %q: %v\n%s%s", name, args, err, &p.stdout, &p.stderr)
	}
	return p
}

// exampleStudy copies an example, leaving out its plots, which take longest.
func exampleStudy(t *testing.T, name string) study {
	t.Parallel()
	s := study{t, t.TempDir()}
	if err := os.CopyFS(s.dir, os.DirFS(filepath.Join("..", "examples", name))); err != nil {
		t.Fatal(err)
	}
	s.write("study.yaml", append(s.read("study.yaml"), "reports: [{plot: none}]\n"...))
	return s
}

// runExample wants every run to be ok, and some of the example's own to improve.
func (s study) runExample(tourbench, label string) {
	s.must(tourbench, "run", "study.yaml")
	improved := false
	for line := range strings.Lines(s.must(tourbench, "export", "study.yaml").stdout.String()) {
		var r results.Result
		if err := json.Unmarshal([]byte(line), &r); err != nil || r.Status != results.OK {
			s.Errorf("%v: %s", err, line)
		}
		improved = improved || r.Algorithm == label && len(r.Trace) > 1
	}
	if !improved {
		s.Errorf("no run of %s improved on its first tour", label)
	}
}

func TestPythonExample(t *testing.T) {
	publicdata.Program(t, "python3")
	exampleStudy(t, "python").runExample("tourbench", "anneal")
}

func TestCExample(t *testing.T) {
	s := exampleStudy(t, "c")
	s.must(publicdata.Program(t, "cc"), "-O2", "-Wall", "-Werror", "-o", "twoopt", "twoopt.c", "-lm")
	s.runExample("tourbench", "twoopt")
}

//go:build integration

package cli

import (
	"path/filepath"
	"regexp"
	"testing"

	"github.com/tourbench/tourbench/internal/publicdata"
)

// awkwardStudy lies in a folder whose name a shell or sbatch would misread.
func awkwardStudy(t *testing.T) study {
	s := study{t, t.TempDir()}
	const name = `it's "a" $(touch x) 100%j`
	s.must("mkdir", name)
	s.dir = filepath.Join(s.dir, name)
	return s
}

func TestIntegrationGoExample(t *testing.T) {
	s := exampleStudy(t, "go")
	program := filepath.Join(s.dir, "mybench")
	study{t, "../examples/go"}.must("go", "build", "-buildvcs=false", "-o", program, ".")
	s.runExample(program, "record-to-record")
	s.must(program, "replay", "study.yaml")
}

func TestIntegrationIrace(t *testing.T) {
	publicdata.Program(t, "Rscript")
	for name, c := range map[string]struct{ head, entry, with, winner string }{
		"built in": {
			head:   "problem: pctsp\ninstances: [{generate: 3, with: {n: 12}}]\nbudget: {evaluations: 2000}",
			entry:  "use: grasp-vns\n    tune: {alpha: {min: 0, max: 1}, constructions: {min: 1, max: 5000, log: true}}",
			winner: `^with: \{alpha: [\d.]+, constructions: \d+\}\n$`,
		},
		"outside": {
			head: "problem: custom\nobjective: max\ninstances: [{files: '*.sh'}]",
			entry: `command: [sh, "my solver.sh", "{start}", "{tabu-tenure}", "{fixed}"]` +
				"\n    tune: {start: [NA, 'it''s $(best)'], tabu-tenure: {min: 1, max: 9, when: {start: 'it''s $(best)'}}}",
			with:   "with: {fixed: '007', tabu-tenure: 1}",
			winner: `^with: \{fixed: "007", tabu-tenure: [6-9], start: "it's \$\(best\)"\}\n$`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := awkwardStudy(t)
			s.write("my solver.sh", []byte(`case $1 in "it's \$(best)") echo cost $2 ;; NA) echo cost 0 ;; esac`))
			write := func(with string) {
				s.write("study.yaml", []byte(c.head+"\nruns: 1\nreports: [{plot: none}]\nalgorithms:\n  - "+c.entry+"\n    "+with))
			}
			write(c.with)
			winner := s.must("tourbench", "irace", "study.yaml", "--run", "--experiments", "120", "--jobs", "1").stdout.String()
			if !regexp.MustCompile(c.winner).MatchString(winner) {
				t.Errorf("the winner is %s", winner)
			}
			write(winner)
			s.must("tourbench", "run", "study.yaml")
			if again := s.must("tourbench", "irace", "study.yaml", "--best").stdout.String(); again != winner {
				t.Errorf("the winner was %s, and is now %s", winner, again)
			}
		})
	}
}

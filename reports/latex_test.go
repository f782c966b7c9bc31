package reports

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/publicdata"
)

func TestLaTeXCompiles(t *testing.T) {
	pdflatex, pdftotext := publicdata.Program(t, "pdflatex"), publicdata.Program(t, "pdftotext")
	large := "instance,algorithm,cost,seconds\n"
	for i := range 150 {
		for a := range 12 {
			large += fmt.Sprintf("row%d,variant[alpha=0.%d],%d,1\n", i, a, 1000+(i*a)%17)
		}
		large += fmt.Sprintf("row%d,variant[alpha=0.0],infeasible,1\n", i)
	}
	document := `\documentclass{article}\usepackage{booktabs,longtable}\begin{document}\listoftables` + "\n"
	for _, in := range []Input{
		hostileStudy(t),
		study(t, apart(), "claims: [{better: A, than: '*'}]"),
		study(t, large, "reports: [{table: deviation, name: large, title: A large one, measures: [mean]}]"),
	} {
		for path, content := range write(t, in).all() {
			if strings.HasSuffix(path, ".tex") {
				document += content + "\\clearpage\n"
			}
		}
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "all.tex"), []byte(document+`See \ref{tab:large}.\end{document}`), 0o666); err != nil {
		t.Fatal(err)
	}
	run := func(program string, arguments ...string) string {
		cmd := exec.CommandContext(t.Context(), program, arguments...)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", program, err, out[max(0, len(out)-2000):])
		}
		return string(out)
	}
	run(pdflatex, "-halt-on-error", "-no-shell-escape", "-draftmode", "all.tex") // long tables need two passes
	log := run(pdflatex, "-halt-on-error", "-no-shell-escape", "all.tex")
	if fault := regexp.MustCompile(`Overfull \\vbox.*|Float too large.*|undefined.*`).FindString(log); fault != "" {
		t.Errorf("pdflatex says: %s", fault)
	}
	// What runs off the page is not in the text.
	printed := run(pdftotext, "-layout", "all.pdf", "-")
	mustHold(t, printed, `\input{/dev/null} & 100%`, "<script>", "row149", "[alpha=0.11]", "(continued)", "A large one")
	if copies := strings.Count(printed, "row149"); copies < 2 {
		t.Errorf("the wide table has %d panels", copies)
	}
}

package cli

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// eventually waits for what another process is to bring about.
func (s study) eventually(what string, holds func() bool) {
	s.Helper()
	for deadline := time.Now().Add(90 * time.Second); !holds(); time.Sleep(200 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.Fatalf("waited in vain for %s", what)
		}
	}
}

func (s study) linesOf(name string) []string {
	content, _ := os.ReadFile(filepath.Join(s.dir, name)) // it may not exist yet
	return strings.Fields(string(content))
}

func TestProgramsEndWithTourbench(t *testing.T) {
	for signal, status := range map[syscall.Signal]int{syscall.SIGINT: exitInterrupted, syscall.SIGKILL: -1} {
		t.Run(signal.String(), func(t *testing.T) {
			t.Parallel()
			s := study{t, t.TempDir()}
			s.must("mkfifo", "held")
			s.write("study.yaml", []byte(`
problem: custom
runs: 1
instances: [{files: study.yaml}]
algorithms: [{command: [sh, -c, 'trap "" TERM; exec 3> held; sleep 60 & echo cost 1; sleep 0.1; echo $! > started; wait; echo > survived']}]`))
			p, reader := s.start("run"), s.command("cat", "held")
			if err := reader.Start(); err != nil {
				t.Fatal(err)
			}
			s.eventually("the program's start", func() bool { return len(s.linesOf("started")) > 0 })
			if err := p.Process.Signal(signal); err != nil {
				t.Fatal(err)
			}
			s.ends(p, status, "")
			s.ends(reader, 0, "") // once no process holds the pipe open
			if _, err := os.Stat(filepath.Join(s.dir, "survived")); err == nil || len(s.stored()) > 0 {
				t.Errorf("the program ran to its end, or its run was stored: %v", s.stored())
			}
		})
	}
}

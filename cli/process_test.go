package cli

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/tourbench/tourbench/results"
)

// study is an experiment in a folder of its own, run by real processes.
type study struct {
	*testing.T
	dir string
}

func newStudy(t *testing.T, runs, evaluations int) study {
	t.Parallel()
	s := study{t, t.TempDir()}
	s.write("study.yaml", fmt.Appendf(nil, `
problem: pctsp
runs: %d
instances: [{generate: 2, with: {n: 15}}]
algorithms: [{use: random}]
budget: {evaluations: %d}
reports: [{plot: none}]`, runs, evaluations))
	return s
}

func (s study) write(name string, content []byte) {
	s.Helper()
	if err := os.WriteFile(filepath.Join(s.dir, name), content, 0o644); err != nil {
		s.Fatal(err)
	}
}

func (s study) read(name string) []byte {
	s.Helper()
	content, err := os.ReadFile(filepath.Join(s.dir, name))
	if err != nil {
		s.Fatal(err)
	}
	return content
}

type process struct {
	*exec.Cmd
	stdout, stderr bytes.Buffer
}

func (s study) command(name string, args ...string) *process {
	p := &process{Cmd: exec.Command(name, args...)}
	p.Dir, p.Stdout, p.Stderr = s.dir, &p.stdout, &p.stderr
	return p
}

// start starts a command on the spec, with the output folder "out".
func (s study) start(command string, more ...string) *process {
	s.Helper()
	p := s.command("tourbench", append([]string{command, "study.yaml", "--out", "out"}, more...)...)
	if err := p.Start(); err != nil {
		s.Fatal(err)
	}
	s.Cleanup(func() { _ = p.Process.Kill() })
	return p
}

// ends waits for a process, checks its exit status and message, and returns its output.
func (s study) ends(p *process, status int, message string) string {
	s.Helper()
	wait := p.Wait
	if p.Process == nil {
		wait = p.Run
	}
	if err := wait(); p.ProcessState == nil {
		s.Fatal(err)
	}
	if p.ProcessState.ExitCode() != status || !strings.Contains(p.stderr.String(), message) || strings.Contains(p.stderr.String(), "goroutine ") {
		s.Fatalf("%v: want exit status %d and %q; got %v and\n%s", p.Args, status, message, p.ProcessState, &p.stderr)
	}
	return p.stdout.String()
}

func (s study) stored() map[string]results.Entry {
	s.Helper()
	store, err := results.Read(filepath.Join(s.dir, "out"))
	if err != nil {
		s.Fatal(err)
	}
	index, err := store.Index()
	if err = errors.Join(err, store.Close()); err != nil {
		s.Fatal(err)
	}
	return index
}

// await returns once more than so many runs are stored.
func (s study) await(runs int) {
	s.Helper()
	for deadline := time.Now().Add(time.Minute); len(s.stored()) <= runs; time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.Fatal("no run was stored")
		}
	}
}

// finishes checks that going on gives the runs of an experiment that nothing disturbed.
func (s study) finishes() {
	s.Helper()
	s.ends(s.start("run"), 0, "")
	s.ends(s.start("run", "--out", "calm"), 0, "0 runs stored")
	got, want := s.ends(s.start("export"), 0, ""), s.ends(s.start("export", "--out", "calm"), 0, "")
	if got == "" || withoutTimes(got) != withoutTimes(want) {
		s.Error("the runs differ from those of an undisturbed experiment")
	}
	if !bytes.Equal(s.read("out/instances/gen1[n=15].txt"), s.read("calm/instances/gen1[n=15].txt")) {
		s.Error("the instances differ")
	}
}

func TestKillsLoseNoStoredRun(t *testing.T) {
	s := newStudy(t, 1500, 3000)
	rng, before, midway := rand.New(rand.NewPCG(1, 2)), s.stored(), 0
	kills := 100
	if testing.Short() {
		kills = 10
	}
	// The window follows the machine's speed, so that some kills come before the
	// first commit and some after.
	window := 30 * time.Millisecond
	for kill := range kills {
		var flags []string
		if kill%3 == 2 {
			flags = []string{"--shard", "1/2"}
		}
		p := s.start("run", flags...)
		time.Sleep(time.Duration(rng.Int64N(int64(window))))
		_ = p.Process.Kill()
		if _ = p.Wait(); p.ProcessState.ExitCode() > 0 {
			t.Fatalf("after kill %d: %s", kill, &p.stderr)
		}
		after := s.stored()
		for id, entry := range before {
			if after[id] != entry {
				t.Fatalf("kill %d: run %s was %v and is %v", kill, id, entry, after[id])
			}
		}
		if len(after) > len(before) {
			midway, window = midway+1, window*4/5
		} else if len(after) < 3000 {
			window = min(window*5/4, time.Second)
		}
		before = after
	}
	if midway == 0 && !testing.Short() {
		t.Error("no kill came in the midst of the work")
	}
	s.finishes()
}

func TestInterruptKeepsFinishedRuns(t *testing.T) {
	s := newStudy(t, 5000, 100_000)
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		before := len(s.stored())
		p := s.start("run")
		s.await(before)
		if err := p.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		s.ends(p, 130, "Give the same command to go on")
		if want := fmt.Sprintf("Stored so far: %d of 10000 runs", len(s.stored())); !strings.Contains(p.stderr.String(), want) {
			t.Errorf("want %q in %s", want, &p.stderr)
		}
	}
	if runs := s.ends(s.start("export"), 0, ""); strings.Count(runs, `"evaluations":100000,`) != len(s.stored()) {
		t.Error("a run that was cut short was stored")
	}
}

func TestOneWriterAndManyReaders(t *testing.T) {
	s := newStudy(t, 5000, 100_000)
	first := s.start("run", "--jobs", "1")
	s.await(0)
	s.ends(s.start("run"), 2, "another tourbench is writing to out")
	s.ends(s.start("merge"), 2, "another tourbench is writing to out")
	reports := []*process{s.start("report"), s.start("report")}
	for _, report := range reports {
		s.ends(report, 0, "missing")
	}
	if status := s.ends(s.start("status"), 0, ""); !strings.Contains(status, "10000 runs: ") {
		t.Error(status)
	}
	s.await(len(s.stored()))
	_ = first.Process.Signal(os.Interrupt)
	s.ends(first, 130, "")
}

func TestFullDisk(t *testing.T) {
	s := newStudy(t, 1000, 2000)
	limited := func(flags string) *process {
		return s.command("sh", "-c", "ulimit -f 800; exec tourbench run study.yaml --out out "+flags)
	}
	s.ends(limited(""), 2, "Free some disk space")
	s.ends(limited("--shard 1/1"), 2, "Give the same command to go on")
	if len(s.stored()) == 0 {
		t.Error("nothing was kept")
	}
	s.finishes()
}

func TestReadOnlyFolder(t *testing.T) {
	s := newStudy(t, 2, 10)
	s.ends(s.start("run"), 0, "")
	program, err := exec.LookPath("tourbench")
	if err != nil {
		t.Fatal(err)
	}
	s.ends(s.command("cp", program, "tourbench"), 0, "")
	s.ends(s.command("chmod", "-R", "a+rX,a-w", "."), 0, "")
	s.ends(s.command("chmod", "a+x", ".."), 0, "")
	t.Cleanup(func() { s.ends(s.command("chmod", "-R", "u+w", "."), 0, "") })
	unprivileged := func(command string) *process {
		p := s.command("./tourbench", command, "study.yaml", "--out", "out")
		if os.Getuid() == 0 { // root may write anywhere
			p.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
		}
		return p
	}
	s.ends(unprivileged("run"), 2, "permission denied")
	s.ends(unprivileged("report"), 2, "permission denied")
	if runs := s.ends(unprivileged("export"), 0, ""); strings.Count(runs, "\n") != 4 {
		t.Errorf("want 4 runs, got %s", runs)
	}
}

func TestDamagedAndNewerStoresAreLeftAlone(t *testing.T) {
	s := newStudy(t, 200, 10)
	s.ends(s.start("run"), 0, "")
	sound := s.read("out/results.db")
	patched := func(at int, with []byte) []byte {
		content := bytes.Clone(sound)
		copy(content[at:], with)
		return content
	}
	for _, c := range []struct {
		content []byte
		message string
	}{
		{[]byte(strings.Repeat("not a database\n", 100)), "the store is damaged"},
		{sound[:len(sound)/2], "the store is damaged"},
		{patched(len(sound)/8192*4096, make([]byte, 5*4096)), "the store is damaged"},
		{patched(60, []byte{0, 0, 0, 99}), "a newer tourbench (format 99"}, // user_version
		{patched(68, []byte("else")), "not written by tourbench"},          // application_id
	} {
		s.write("out/results.db", c.content)
		for _, command := range []string{"run", "report", "status"} {
			s.ends(s.start(command), 2, c.message)
		}
		if !bytes.Equal(s.read("out/results.db"), c.content) {
			t.Errorf("%s: the file was changed", c.message)
		}
	}
}

//go:build integration

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/publicdata"
)

// output runs a command in a folder, and checks its exit status.
func output(t *testing.T, dir string, status int, args ...string) string {
	t.Helper()
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != status {
		t.Fatalf("%v: %v\n%s", args, err, out)
	}
	return string(out)
}

func runsTheQuickstart(t *testing.T, program string) {
	t.Helper()
	away := t.TempDir()
	if out := output(t, away, 0, program, "run", "quickstart"); !strings.Contains(out, "GRASP-1000") {
		t.Error(out)
	}
	for _, name := range []string{"report.html", "plots/ttt-all.pdf", "tables/deviation.tex"} {
		if _, err := os.Stat(filepath.Join(away, "out", "quickstart", name)); err != nil {
			t.Error(err)
		}
	}
}

func TestIntegrationInstall(t *testing.T) {
	bin := t.TempDir()
	output(t, ".", 0, "env", "GOBIN="+bin, "go", "install", ".")
	runsTheQuickstart(t, filepath.Join(bin, "tourbench"))
}

func TestIntegrationRelease(t *testing.T) {
	lines := strings.Fields(output(t, ".", 0, publicdata.Program(t, "just"), "release", "v0.0.0-test"))
	archive, unpacked := lines[len(lines)-1], t.TempDir()
	t.Cleanup(func() { _ = os.Remove(archive) })
	output(t, ".", 0, "tar", "-xzf", archive, "--strip-components=1", "-C", unpacked)
	program := filepath.Join(unpacked, "tourbench")
	if out := output(t, unpacked, 0, program, "--version"); !strings.Contains(out, "v0.0.0-test") {
		t.Error(out)
	}
	runsTheQuickstart(t, program)
}

func TestIntegrationWithoutCgo(t *testing.T) {
	bin := t.TempDir()
	output(t, ".", 0, "env", "CGO_ENABLED=0", "go", "build", "-o", bin, ".")
	if out := output(t, bin, 2, "./tourbench", "run", "quickstart"); !strings.Contains(out, "install a C compiler") {
		t.Error(out)
	}
}

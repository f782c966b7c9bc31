//go:build linux || darwin

package program

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/internal/publicdata"
)

const spin = "while :; do :; done"

func shell(t *testing.T, script string, limits Limits) Job {
	return Job{Path: "/bin/sh", Args: []string{"sh", "-c", script}, Dir: t.TempDir(), Limits: limits}
}

func costsOf(trace []Point) []float64 {
	var costs []float64
	for _, p := range trace {
		costs = append(costs, p.Cost)
	}
	return costs
}

// survivors lists those processes in the file "pids" that still run.
func survivors(t *testing.T, dir string) []int {
	written, _ := os.ReadFile(filepath.Join(dir, "pids"))
	var alive []int
	for word := range strings.FieldsSeq(string(written)) {
		pid, err := strconv.Atoi(word)
		if err != nil {
			t.Fatal(err)
		}
		if m, ok := inspect(pid); ok && !m.zombie {
			alive = append(alive, pid)
		}
	}
	return alive
}

func TestMisbehavingPrograms(t *testing.T) {
	brief, flood := Limits{Time: 100 * time.Millisecond}, Limits{Time: 20 * time.Millisecond}
	for name, c := range map[string]struct {
		script    string
		limits    Limits
		stoppedBy string
		costs     []float64
		err, log  string
	}{
		"has no budget":       {script: "echo cost 9; echo hello; echo cost 12; printf 'cost 7.5'", stoppedBy: algos.ByItself, costs: []float64{9, 7.5}, log: "hello"},
		"spins":               {script: "echo cost 9; " + spin, limits: brief, stoppedBy: algos.ByTime, costs: []float64{9}},
		"stalls":              {script: "echo cost 9; " + spin, limits: Limits{Stall: brief.Time}, stoppedBy: algos.ByStall, costs: []float64{9}},
		"sleeps":              {script: "echo cost 9; sleep 600 & echo $! > pids; wait", limits: brief, stoppedBy: ByWall, costs: []float64{9}},
		"ignores SIGTERM":     {script: "trap '' TERM; echo $$ > pids; echo cost 9; sleep 600", limits: Limits{Target: new(9.0)}, stoppedBy: algos.ByTarget, costs: []float64{9}},
		"answers SIGTERM":     {script: "trap 'echo cost 1; exit' TERM; echo cost 9; " + spin, limits: brief, stoppedBy: algos.ByTime, costs: []float64{9}, log: "the cost 1 came after the limit"},
		"leaves a child":      {script: "sleep 600 & echo $! > pids; echo cost 9", stoppedBy: algos.ByItself, costs: []float64{9}},
		"works in a child":    {script: "echo cost 9; (" + spin + ") & echo $! > pids; wait", limits: brief, stoppedBy: algos.ByTime, costs: []float64{9}},
		"works in an orphan":  {script: "echo cost 9; ( (" + spin + ") & echo $! > pids ); sleep 600", limits: brief, stoppedBy: algos.ByTime, costs: []float64{9}},
		"floods with lines":   {script: "echo cost 9; yes noise", limits: flood, stoppedBy: algos.ByTime, costs: []float64{9}, log: "noise\nnoise"},
		"floods with costs":   {script: "echo cost 9; yes cost 10", limits: flood, stoppedBy: algos.ByTime, costs: []float64{9}},
		"floods one line":     {script: "echo cost 9; cat /dev/zero >&2", limits: flood, stoppedBy: algos.ByTime, costs: []float64{9}},
		"is cut off mid-line": {script: "echo cost 99; printf 'cost 1'; " + spin, limits: brief, stoppedBy: algos.ByTime, costs: []float64{99}},
		"reads its input":     {script: "cat; echo cost 9", stoppedBy: algos.ByItself, costs: []float64{9}},
		"finds nothing":       {script: "echo infeasible", stoppedBy: algos.ByItself},
		"says nothing":        {script: "echo cost nan", stoppedBy: algos.ByItself, err: "reported nothing", log: "cost nan"},
		"never answers":       {script: spin, limits: brief, stoppedBy: algos.ByTime, err: "met its time limit"},
		"exits with an error": {script: "echo cost 9; echo out of range >&2; exit 3", stoppedBy: algos.ByFailure, costs: []float64{9}, err: "exit status 3", log: "out of range"},
		"crashes":             {script: "ulimit -c 0; kill -s SEGV $$", stoppedBy: algos.ByFailure, err: "SIGSEGV"},
		"eats memory": {
			script: `echo cost 9; awk 'BEGIN { s = "x"; for (i = 0; i < 26; i++) s = s s; while (1); }'`,
			limits: Limits{Memory: 24 << 20, Time: 10 * time.Second}, stoppedBy: ByMemory, costs: []float64{9},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			job := shell(t, c.script, c.limits)
			r := Run(t.Context(), job)
			// On a busy machine, wall time may run out before CPU time does.
			starved := r.StoppedBy == ByWall && c.stoppedBy != algos.ByItself && r.CPU > 0
			if r.StoppedBy != c.stoppedBy && !starved || !slices.Equal(costsOf(r.Trace), c.costs) {
				t.Errorf("stopped by %s with the costs %v, want %s and %v", r.StoppedBy, costsOf(r.Trace), c.stoppedBy, c.costs)
			}
			if (r.Err == nil) != (c.err == "") || r.Err != nil && !starved && !strings.Contains(r.Err.Error(), c.err) {
				t.Errorf("the error is %v, want %q", r.Err, c.err)
			}
			if !strings.Contains(r.Log, c.log) || len(r.Log) > 4*logBytes {
				t.Errorf("the log has %d bytes: %.200q, want %q", len(r.Log), r.Log, c.log)
			}
			if r.StoppedBy == algos.ByTime && r.CPU < c.limits.Time {
				t.Errorf("stopped after only %v", r.CPU)
			}
			if alive := survivors(t, job.Dir); alive != nil {
				t.Errorf("it left the processes %v", alive)
			}
		})
	}
}

func TestChildInASessionOfItsOwnIsStopped(t *testing.T) {
	t.Parallel()
	publicdata.Program(t, "setsid")
	job := shell(t, `setsid sh -c 'echo $$ > pids; exec sleep 600' & until [ -s pids ]; do sleep 0.01; done; echo cost 9`, Limits{})
	if r := Run(t.Context(), job); r.Err != nil || survivors(t, job.Dir) != nil {
		t.Errorf("the error is %v, and it left %v", r.Err, survivors(t, job.Dir))
	}
}

func TestInterruptedRunIsNoResult(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if r := Run(ctx, shell(t, "echo cost 9; sleep 600", Limits{})); r.StoppedBy != algos.ByInterrupt {
		t.Errorf("stopped by %s", r.StoppedBy)
	}
}

// The program is killed before it ends, so C never flushes its buffer.
func TestBufferedOutputKeepsItsTimes(t *testing.T) {
	t.Parallel()
	const source = `#include <stdio.h>
#include <time.h>
int main(void) {
	for (int i = 1; i <= 2; i++) {
		while (clock() < i * (CLOCKS_PER_SEC / 10)) {}
		printf("cost %d\n", 10 - i);
	}
	for (;;) {}
}`
	dir := t.TempDir()
	cc := exec.Command(publicdata.Program(t, "cc"), "-x", "c", "-o", filepath.Join(dir, "solver"), "-")
	cc.Stdin = strings.NewReader(source)
	if out, err := cc.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	r := Run(t.Context(), Job{Path: filepath.Join(dir, "solver"), Args: []string{"solver"}, Dir: dir, Limits: Limits{Time: 20 * time.Second, Target: new(8.0)}})
	if r.StoppedBy != algos.ByTarget || len(r.Trace) != 2 || r.Trace[0].Seconds < 0.099 || r.Trace[1].Seconds < 0.199 || r.Trace[0].Seconds >= r.Trace[1].Seconds {
		t.Errorf("stopped by %s with the trace %v, want improvements at 0.1 s and 0.2 s", r.StoppedBy, r.Trace)
	}
}

func TestForeignProgramMayUseStandardErrorAndColours(t *testing.T) {
	t.Parallel()
	job := shell(t, `printf 'Best: \033[1m3\033[0m\rBest: 5\r' >&2`, Limits{})
	job.Format, job.Maximise = Format{Cost: regexp.MustCompile(`Best: (\d+)`)}, true
	if r := Run(t.Context(), job); r.Err != nil || !slices.Equal(costsOf(r.Trace), []float64{3, 5}) {
		t.Errorf("the costs are %v, and the error is %v", costsOf(r.Trace), r.Err)
	}
}

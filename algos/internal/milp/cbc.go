package milp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/internal/atomicfile"
)

const (
	program      = "cbc"
	modelFile    = "model.lp"
	startFile    = "start.txt"
	solutionFile = "solution.txt"
)

// NeedCBC is for the Accepts of a method that calls Solve. Its error goes on
// from a subject, such as "an instance of 500 vertices".
func NeedCBC() error {
	if _, err := exec.LookPath(program); err != nil {
		return errors.New("needs the solver CBC, but cbc is not on the PATH; " +
			"install it (Debian, Ubuntu: apt install coinor-cbc; macOS: brew install cbc)")
	}
	return nil
}

// Solve has CBC solve the model in what is left of the run's time. Start is
// nil, or a solution with a value for each variable, of which only the whole
// ones are read. Running out of time is no error: the result says less.
func Solve(run *algos.Run, m *Model, start []float64) (Result, error) {
	dir, err := os.MkdirTemp("", "tourbench-cbc-")
	if err != nil {
		return unknown, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := atomicfile.Write(filepath.Join(dir, modelFile), m.WriteLP); err != nil {
		return unknown, err
	}
	// CBC's preprocessing mishandles starts, and says "infeasible" when its time runs out.
	args := []string{modelFile, "preprocess", "off", "ratioGap", "0"}
	if start != nil {
		if err := atomicfile.Write(filepath.Join(dir, startFile), func(w io.Writer) error { return m.writeStart(w, start) }); err != nil {
			return unknown, err
		}
		args = append(args, "mipstart", startFile)
	}
	var p process
	run.Delegate(func(ctx context.Context, left time.Duration) time.Duration {
		p = call(ctx, dir, args, left)
		return p.cpu
	})
	if p.cutShort {
		return unknown, nil
	}
	if p.err != nil {
		return unknown, fmt.Errorf("cbc failed: %w; its last words: %s", p.err, lastLine(p.log))
	}
	solution, err := os.ReadFile(filepath.Join(dir, solutionFile))
	if err != nil {
		return unknown, fmt.Errorf("cbc wrote no solution; its last words: %s", lastLine(p.log))
	}
	result, err := m.readResult(string(solution), p.log, p.late)
	if err == nil && start != nil && result.Infeasible {
		return unknown, errors.New("cbc calls a model infeasible although it was given a solution")
	}
	return result, err
}

// process is how one call of CBC went.
type process struct {
	log      string
	cpu      time.Duration
	late     bool // it ended after its time limit
	cutShort bool // it was interrupted, or killed for overrunning
	err      error
}

// call runs CBC for the given CPU time, or without limit if that is 0.
func call(ctx context.Context, dir string, args []string, left time.Duration) (p process) {
	// CBC looks at its clock seldom, and not at all in some phases.
	allowed := left + left/10 + time.Second/2
	if left > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, wallPerCPU*allowed)
		defer cancel()
		args = append(args, "timeMode", "cpu", "seconds", number(max(left.Seconds(), 0.001)))
	}
	var log strings.Builder
	cmd := exec.CommandContext(ctx, program, append(args, "solve", "solution", solutionFile)...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.SysProcAttr, cmd.WaitDelay = dir, &log, &log, attributes(), time.Second
	if p.err = cmd.Start(); p.err == nil {
		if left > 0 {
			limitCPU(cmd.Process.Pid, allowed)
		}
		p.err = cmd.Wait()
	}
	if state := cmd.ProcessState; state != nil {
		p.cpu = state.UserTime() + state.SystemTime()
	}
	p.log, p.late = log.String(), left > 0 && p.cpu >= left
	p.cutShort = p.err != nil && (p.late || ctx.Err() != nil)
	return p
}

func lastLine(log string) string {
	log = strings.TrimSpace(log)
	return fmt.Sprintf("%q", log[strings.LastIndexByte(log, '\n')+1:])
}

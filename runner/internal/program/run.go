//go:build linux || darwin

package program

import (
	"context"
	"errors"
	"fmt"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/internal/text"
)

// Supported says why outside programs cannot run on this system, if they cannot.
func Supported() error { return nil }

// grace is the time from SIGTERM to SIGKILL.
const grace = 500 * time.Millisecond

// run watches one program.
type run struct {
	*process
	job    *Job
	ledger ledger
	log    tail

	fresh             bool // cpu, memory and wall were measured after the last read
	cpu, wall         time.Duration
	memory            int64
	gainCPU, gainWall time.Duration // at the last improvement

	answered  bool // before any overtime
	stoppedBy string
	late      *float64 // an improvement that came after the stop
	unwatched bool
}

// Run runs a program to its end, and leaves none of its processes behind.
func Run(ctx context.Context, job Job) Result {
	r := &run{job: &job, ledger: ledger{job: &job}}
	var err error
	r.process, err = start(&job, r.take, func(line []byte, whole bool) { r.take(line, whole && job.Format.foreign()) })
	if err != nil {
		return Result{StoppedBy: algos.ByFailure, Err: fmt.Errorf("cannot start %s: %w", job.Args[0], err)}
	}
	defer r.release()
	for r.stoppedBy == "" && !r.ended {
		r.fresh = false
		r.wait(r.patience())
		if ctx.Err() != nil {
			r.stoppedBy = algos.ByInterrupt
		} else if !r.ended && time.Since(r.started) >= r.wall+shortestLook {
			r.look()
		}
	}
	if !r.ended {
		r.family.signal(unix.SIGTERM)
		for deadline := time.Now().Add(grace); !r.ended && time.Now().Before(deadline); {
			r.wait(10 * time.Millisecond)
		}
	}
	r.fresh = false
	r.finish(r.stoppedBy == "")
	if r.stoppedBy == "" {
		r.measure()
	}
	return r.result(ctx)
}

// take reads one line of output.
func (r *run) take(line []byte, whole bool) {
	var s statement
	if whole {
		s = r.job.Format.read(line)
	}
	if s.empty() {
		r.log.add(line)
		return
	}
	improves := s.cost != nil && r.ledger.improves(*s.cost)
	if r.stoppedBy == "" {
		r.look()
	}
	if r.stoppedBy != "" {
		if improves && r.stoppedBy != algos.ByTarget {
			r.late = s.cost
		}
		return
	}
	if r.ledger.enter(s, r.cpu); improves {
		r.gainCPU, r.gainWall = r.cpu, r.wall
	}
	if !r.answered && r.ledger.answered() {
		r.answered = true
		if left, limit := r.nearest(); limit != "" && left <= 0 {
			r.answered = false // the rest of a last-moment answer may follow
		}
	}
	if r.ledger.reached() {
		r.stoppedBy = algos.ByTarget
	}
}

func (r *run) measure() {
	if r.fresh {
		return
	}
	cpu, memory := r.family.usage()
	wall := time.Since(r.started)
	const lapse = 5 * time.Second // a hundred looks
	r.unwatched = r.unwatched || wall-r.wall > lapse && cpu-r.cpu > lapse
	r.cpu, r.memory, r.wall, r.fresh = max(r.cpu, cpu), memory, wall, true
}

// look measures the program, and notes the limit that it has met.
func (r *run) look() {
	r.measure()
	limits := r.job.Limits
	asleep := func(wall, limit time.Duration) bool { return limit > 0 && wall >= 2*limit+2*time.Second }
	switch left, limit := r.nearest(); {
	case limits.Memory > 0 && r.memory > limits.Memory:
		r.stoppedBy = ByMemory
	case limit != "" && left <= 0:
		r.stoppedBy = limit
	case asleep(r.wall, limits.Time), asleep(r.wall-r.gainWall, limits.Stall):
		r.stoppedBy = ByWall
	}
}

// nearest returns the limit on CPU time that is met first, if any, and the time
// until then.
func (r *run) nearest() (left time.Duration, limit string) {
	limits := r.job.Limits
	if limits.Time > 0 {
		left, limit = limits.Time+r.overtime(limits.Time)-r.cpu, algos.ByTime
	}
	if stall := r.gainCPU + limits.Stall + r.overtime(limits.Stall) - r.cpu; limits.Stall > 0 && (limit == "" || stall < left) {
		left, limit = stall, algos.ByStall
	}
	return left, limit
}

// overtime is for a program that keeps its own time and answers only at the
// end, which is always a moment too late.
func (r *run) overtime(limit time.Duration) time.Duration {
	if r.answered {
		return 0
	}
	return min(50*time.Millisecond+limit/20, 2*time.Second)
}

const shortestLook, longestLook = 2 * time.Millisecond, 50 * time.Millisecond

// patience is the time until the next look.
func (r *run) patience() time.Duration {
	wait := min(10*time.Millisecond+r.wall/8, longestLook)
	if r.job.Limits.Memory > 0 {
		wait = 10 * time.Millisecond
	}
	if left, limit := r.nearest(); limit != "" {
		threads := 1 + r.cpu/max(r.wall, 1)
		wait = min(wait, left/threads)
	}
	return max(wait, shortestLook)
}

func (r *run) result(ctx context.Context) Result {
	result := Result{CPU: r.cpu, Wall: r.wall, StoppedBy: r.stoppedBy, Evaluations: r.ledger.evaluations}
	result.Trace, result.Solution = r.ledger.close(r.stoppedBy != "")
	if r.stoppedBy == "" {
		result.StoppedBy = algos.ByItself
		if result.Err = crash(r.status); result.Err != nil {
			result.StoppedBy = algos.ByFailure
		}
		if wasEnded(r.status) {
			// A scheduler signals all of a task's processes, and ours may come last.
			select {
			case <-ctx.Done():
			case <-time.After(grace):
			}
		}
		if ctx.Err() != nil {
			result.StoppedBy = algos.ByInterrupt
		}
	}
	switch {
	case r.unwatched:
		result.Err = errors.New("tourbench was suspended while the program ran on, so its times are unknown")
	case result.Err == nil && len(result.Trace) == 0 && !r.ledger.infeasible:
		result.Err = r.silence()
	}
	if r.ledger.dropped != "" {
		r.log.add([]byte("tourbench: " + r.ledger.dropped))
	}
	if r.late != nil {
		r.log.add([]byte("tourbench: the cost " + text.FormatNumber(*r.late) + " came after the limit and does not count"))
	}
	result.Log = r.log.String()
	return result
}

// silence explains a run without a result.
func (r *run) silence() error {
	missing := `no line "cost N"`
	if len(r.ledger.trace) > 0 {
		missing = "costs but no tour"
	} else if r.job.Format.Cost != nil {
		missing = "no cost that fits " + r.job.Format.Cost.String()
	}
	if r.stoppedBy == "" {
		return fmt.Errorf("the program reported nothing: it ended having printed %s", missing)
	}
	return fmt.Errorf("the program reported nothing: it met its %s limit having printed %s", r.stoppedBy, missing)
}

func crash(status syscall.WaitStatus) error {
	switch {
	case status.Signaled():
		return fmt.Errorf("the program died of %s (%s)", unix.SignalName(status.Signal()), status.Signal())
	case status.ExitStatus() != 0:
		return fmt.Errorf("the program ended with exit status %d", status.ExitStatus())
	}
	return nil
}

// wasEnded reports whether someone told the program, or a shell's child, to end.
func wasEnded(status syscall.WaitStatus) bool {
	signal := syscall.Signal(status.ExitStatus() - 128)
	if status.Signaled() {
		signal = status.Signal()
	}
	return signal == unix.SIGTERM || signal == unix.SIGINT || signal == unix.SIGHUP || signal == unix.SIGKILL
}

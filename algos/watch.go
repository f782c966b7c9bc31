package algos

import (
	"context"
	"time"

	"golang.org/x/sys/unix"
)

// watch keeps a run's CPU time against its budget. The thread's CPU clock is
// fifty times dearer to read than the wall clock, and never runs faster, so it
// is read only once the wall clock says that a limit could have been met.
type watch struct {
	ctx       context.Context
	budget    Budget
	started   time.Time
	startCPU  time.Duration
	delegated time.Duration // CPU time of other processes
	lastGain  time.Duration // CPU time of the last improvement
	held      bool          // the stall is not running
	safe      time.Duration // wall time before which no limit can be met
	looked    time.Duration // wall time of the last look
	stride    int           // calls of Done from one look to the next
	skip      int           // calls left until the next look
}

// threadCPU needs the goroutine to be locked to its thread.
func threadCPU() time.Duration {
	var now unix.Timespec
	if err := unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &now); err != nil {
		panic(err)
	}
	return time.Duration(now.Nano())
}

func (w *watch) cpu() time.Duration { return threadCPU() - w.startCPU + w.delegated }

func (w *watch) improved() time.Duration {
	w.lastGain, w.safe = w.cpu(), 0
	return w.lastGain
}

// expired returns the limit that has been met, or "".
func (w *watch) expired() string {
	wall := time.Since(w.started)
	if wall-w.looked > 20*time.Microsecond {
		w.stride = 1
	} else {
		w.stride = min(2*w.stride+1, 15)
	}
	w.looked, w.skip = wall, w.stride
	if wall < w.safe {
		return ""
	}
	if w.ctx.Err() != nil {
		return ByInterrupt
	}
	left, limit := w.nearest()
	if limit != "" && left <= 0 {
		return limit
	}
	const poll = 5 * time.Millisecond // for an interrupt
	if limit == "" || left > poll {
		left = poll
	}
	w.safe = wall + left
	return ""
}

// nearest returns the limit that is met first, if any, and the time until then.
func (w *watch) nearest() (left time.Duration, limit string) {
	cpu := w.cpu()
	if w.budget.Time > 0 {
		left, limit = w.budget.Time-cpu, ByTime
	}
	if stall := w.lastGain + w.budget.Stall - cpu; w.budget.Stall > 0 && !w.held && (limit == "" || stall < left) {
		left, limit = stall, ByStall
	}
	return left, limit
}

// left is the CPU time left, or 0 if there is no limit.
func (w *watch) left() time.Duration {
	left, limit := w.nearest()
	if limit == "" {
		return 0
	}
	return max(left, 1)
}

// Package progress shows how far work has come and how long the rest will
// take: as a bar on a terminal, and as plain lines in a log.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// IsTerminal reports whether a reader or writer is a terminal.
func IsTerminal(stream any) bool {
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// Width returns the columns of a terminal, or 0 for any other writer.
func Width(out io.Writer) int {
	f, ok := out.(*os.File)
	if !ok {
		return 0
	}
	columns, _, _ := term.GetSize(int(f.Fd())) // 0 if it is no terminal
	return max(columns, 0)
}

// steps is the resolution of the bar.
const steps = 1000

// Meter shows the progress of one piece of work. Its methods may be called
// from several goroutines.
type Meter struct {
	mu       sync.Mutex
	out      io.Writer
	bar      *progressbar.ProgressBar // nil in a log
	ticker   *time.Timer
	noun     string
	note     string
	total    int
	done     int
	share    float64
	started  time.Time
	finishes time.Time // by the pace so far; zero until there is one
	nextLine time.Duration
}

// New starts a meter for so many things. It must be closed.
func New(out io.Writer, total int, noun string) *Meter {
	m := &Meter{out: out, noun: noun, total: total, started: time.Now(), nextLine: 5 * time.Second}
	if IsTerminal(out) && os.Getenv("TERM") != "dumb" {
		m.bar = progressbar.NewOptions(steps, progressbar.OptionSetWriter(out), progressbar.OptionSetWidth(30),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionShowDescriptionAtLineEnd())
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.ticker = time.AfterFunc(tick, m.show)
	return m
}

const tick = 250 * time.Millisecond

// Set says how many things are done, and what share of the time they stand for.
func (m *Meter) Set(done int, share float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.done, m.share = done, share; share > 0 {
		const longest = 1e9 // seconds; more would overflow
		m.finishes = m.started.Add(time.Duration(min(time.Since(m.started).Seconds()/share, longest) * float64(time.Second)))
	}
}

// Note sets a remark that is shown after the count.
func (m *Meter) Note(note string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.note = "; " + note
}

func (m *Meter) show() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.ticker == nil {
		return
	}
	m.ticker.Reset(tick)
	state := fmt.Sprintf("%d/%d %s", m.done, m.total, m.noun)
	if left := time.Until(m.finishes); left > 0 {
		state += ", about " + Duration(max(left.Seconds(), 1)) + " left"
	}
	if state += m.note; m.bar != nil {
		m.bar.Describe(state)
		_ = m.bar.Set(min(int(m.share*steps), steps-1)) // progress that cannot be shown is no reason to stop
	} else if elapsed := time.Since(m.started); elapsed >= m.nextLine {
		m.nextLine = elapsed + min(max(elapsed/4, 10*time.Second), 10*time.Minute)
		fmt.Fprintln(m.out, state)
	}
}

// Aside has write print lines of its own without garbling the bar.
func (m *Meter) Aside(write func()) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.bar != nil {
		_ = m.bar.Clear() // as above
	}
	write()
}

// Close removes the bar, and says how much was done.
func (m *Meter) Close() {
	m.Aside(func() {
		m.ticker.Stop()
		m.ticker = nil
		fmt.Fprintf(m.out, "%d/%d %s in %s.\n", m.done, m.total, m.noun, Duration(time.Since(m.started).Seconds()))
	})
}

// Duration writes seconds in the unit that suits them.
func Duration(seconds float64) string {
	switch {
	case seconds < 10:
		return fmt.Sprintf("%.2g s", seconds)
	case seconds < 120:
		return fmt.Sprintf("%.0f s", seconds)
	case seconds < 2*3600:
		return fmt.Sprintf("%.0f min", seconds/60)
	case seconds < 48*3600:
		return fmt.Sprintf("%.1f h", seconds/3600)
	}
	return fmt.Sprintf("%.1f days", seconds/86400)
}

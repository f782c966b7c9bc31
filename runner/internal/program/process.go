//go:build linux || darwin

package program

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

// process is a started program with its output.
//
// Its standard output is a pseudo-terminal, on which C and Python print each
// line at once; on a pipe they would hold lines back until the end. Standard
// error is a pipe of its own, so that it cannot land in the middle of a tour.
type process struct {
	family  *family
	started time.Time
	ended   bool // the first process has, with this status
	status  syscall.WaitStatus

	stdout, stderr stream
	exit           int // a descriptor that is readable once it has ended, or -1
	buffer         *[readBytes]byte
	cleanup        []func()
}

type stream struct {
	lines
	fd int // -1 after the end
}

const readBytes = 16 << 10

var (
	buffers = sync.Pool{New: func() any { return new([readBytes]byte) }}
	null    = sync.OnceValues(func() (*os.File, error) { return os.Open(os.DevNull) })
)

// environment is ours, with the wish for plain text.
func environment() []string {
	plain := []string{"TERM=dumb", "NO_COLOR=1"}
	return append(slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "TERM=") || strings.HasPrefix(v, "NO_COLOR=") || strings.HasPrefix(v, "PWD=")
	}), plain...)
}

func start(job *Job, stdout, stderr func(line []byte, whole bool)) (_ *process, err error) {
	p := &process{exit: -1, buffer: buffers.Get().(*[readBytes]byte)}
	p.stdout.take, p.stderr.take = stdout, stderr
	defer func() {
		if err != nil {
			p.release()
		}
	}()
	stdin, err := null()
	if err != nil {
		return nil, err
	}
	if err := theGuard.start(); err != nil {
		return nil, err
	}
	terminal, err := p.openTerminal()
	if err != nil {
		return nil, fmt.Errorf("no pseudo-terminal for its output: %w", err)
	}
	pipe, err := openPipe()
	if err != nil {
		return nil, err
	}
	p.stderr.fd = pipe[0]
	p.closeLater(pipe[0])
	defer closeFD(pipe[1])
	if err := errors.Join(unix.SetNonblock(p.stdout.fd, true), unix.SetNonblock(p.stderr.fd, true)); err != nil {
		return nil, err
	}
	p.started = time.Now()
	pid, err := syscall.ForkExec(job.Path, job.Args, &syscall.ProcAttr{
		Dir: job.Dir, Env: append(environment(), "PWD="+job.Dir), Sys: &syscall.SysProcAttr{Setsid: true},
		Files: []uintptr{stdin.Fd(), terminal.Fd(), uintptr(pipe[1])},
	})
	if err != nil {
		return nil, err
	}
	p.family = newFamily(pid, terminal)
	p.cleanup = append(p.cleanup, theGuard.watch(pid))
	if p.exit = exitFD(pid); p.exit >= 0 {
		p.closeLater(p.exit)
	}
	return p, nil
}

// openTerminal returns the program's end. That stays open here too, since macOS
// drops unread output when it is last closed.
func (p *process) openTerminal() (*os.File, error) {
	ours, theirs, err := pty.Open()
	if err != nil {
		return nil, err
	}
	p.stdout.fd = int(ours.Fd())
	p.cleanup = append(p.cleanup, func() {
		theirs.Close()
		ours.Close()
	})
	_, err = term.MakeRaw(int(theirs.Fd()))
	return theirs, err
}

func closeFD(fd int) { _ = unix.Close(fd) } // nothing of ours was written to it

func (p *process) closeLater(fd int) { p.cleanup = append(p.cleanup, func() { closeFD(fd) }) }

func (p *process) release() {
	for _, clean := range p.cleanup {
		clean()
	}
	buffers.Put(p.buffer)
}

// wait reads output or notices the end, whichever comes first within the time.
func (p *process) wait(longest time.Duration) {
	if p.exit < 0 && p.stderr.fd < 0 { // the closed pipe is the only sign that the end is near
		longest = min(longest, time.Millisecond+time.Since(p.started)/100)
	}
	fds := []unix.PollFd{
		{Fd: int32(p.stdout.fd), Events: unix.POLLIN},
		{Fd: int32(p.stderr.fd), Events: unix.POLLIN},
		{Fd: int32(p.exit), Events: unix.POLLIN},
	}
	if _, err := unix.Poll(fds, int(longest.Milliseconds())); err != nil {
		return // interrupted; the caller comes back
	}
	if fds[0].Revents != 0 {
		p.read(&p.stdout)
	}
	if fds[1].Revents != 0 {
		p.read(&p.stderr)
	}
	if p.exit < 0 || fds[2].Revents != 0 {
		p.reap(syscall.WNOHANG)
	}
}

// read reports whether there may be more.
func (p *process) read(s *stream) bool {
	if s.fd < 0 {
		return false
	}
	n, err := unix.Read(s.fd, p.buffer[:])
	switch {
	case n > 0:
		s.write(p.buffer[:n])
	case errors.Is(err, unix.EAGAIN):
		return false
	case !errors.Is(err, unix.EINTR):
		s.fd = -1
	}
	return true
}

func (p *process) reap(options int) {
	var usage syscall.Rusage
	pid, err := syscall.Wait4(p.family.leader, &p.status, options, &usage)
	if p.ended = pid > 0 || errors.Is(err, syscall.ECHILD); p.ended {
		p.family.leaderEnded(time.Duration(usage.Utime.Nano() + usage.Stime.Nano()))
	}
}

// finish kills whatever is left of the program, and reads the rest of its output.
func (p *process) finish(byItself bool) {
	drain := func(s *stream) {
		// The kernel holds less than this; only a process that got away writes more.
		for range 256 {
			if !p.read(s) {
				return
			}
		}
	}
	if p.ended {
		drain(&p.stderr)
	}
	alone := p.ended && p.stderr.fd < 0 && p.family.alone()
	if !alone {
		p.family.kill()
	}
	for !p.ended {
		p.reap(0)
	}
	drain(&p.stdout)
	drain(&p.stderr)
	whole := byItself && p.status.Exited()
	p.stdout.flush(whole)
	p.stderr.flush(whole)
}

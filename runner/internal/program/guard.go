//go:build linux || darwin

package program

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"sync"
	"syscall"
)

// guard kills the running programs if tourbench dies without the chance to.
//
// It is a shell that waits for the end of a pipe, which comes when tourbench
// does, and then reads a nameless file with a line for each process group.
// Keeping that file costs a run two writes and wakes nobody.
type guard struct {
	mu     sync.Mutex
	groups *os.File
	alive  *os.File // the pipe, which must not be collected
	taken  []bool   // by line
}

var theGuard guard

const guardScript = `read -r _; while read -r group; do [ -z "$group" ] || kill -s KILL -- "-$group"; done <&3`

func (g *guard) start() (err error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.groups != nil {
		return nil
	}
	groups, err := os.CreateTemp("", "tourbench-")
	if err != nil {
		return err
	}
	end, alive, err := os.Pipe()
	if err = errors.Join(err, os.Remove(groups.Name())); err != nil {
		return err
	}
	defer end.Close()
	shell := exec.Command("/bin/sh", "-c", guardScript)
	shell.Stdin, shell.ExtraFiles, shell.Dir, shell.SysProcAttr = end, []*os.File{groups}, "/", &syscall.SysProcAttr{Setsid: true}
	if err := shell.Start(); err != nil {
		return err
	}
	g.groups, g.alive = groups, alive
	return nil
}

// watch lists a process group until forget is called.
func (g *guard) watch(group int) (forget func()) {
	g.mu.Lock()
	defer g.mu.Unlock()
	line := slices.Index(g.taken, false)
	if line < 0 {
		line, g.taken = len(g.taken), append(g.taken, false)
	}
	set := func(text string) {
		const width = 16
		g.taken[line] = text != ""
		_, _ = g.groups.WriteAt(fmt.Appendf(nil, "%-*s\n", width-1, text), int64(line)*width) // the run is sound without it
	}
	set(fmt.Sprint(group))
	return func() {
		g.mu.Lock()
		defer g.mu.Unlock()
		set("")
	}
}

//go:build linux || darwin

package program

import (
	"os"
	"slices"
	"time"

	"golang.org/x/sys/unix"
)

// family is a program's processes: those of its session, which holds its
// process group, and of any session that one of them opens.
type family struct {
	leader            int
	terminal          *os.File
	members           []member     // parents before their children
	sessions          map[int]bool // whether each session on the machine is ours
	started, nextScan time.Time
	scanned           bool

	reaped  time.Duration // CPU time of the leader and of orphans that ended, with their children
	retired time.Duration // own CPU time of all members that ended
	ended   bool          // the leader has
}

// member is a process as it was last seen.
type member struct {
	pid, parent   int
	born          uint64        // tells it from a later process with its number
	own, children time.Duration // CPU time; that of children counts once they are waited for
	memory        int64
	zombie        bool
}

// A search through all processes would cost a short run as much as its work. So
// the first waits for scanAfter, and for scanBy if the leader has no child.
const scanAfter, scanBy = 5 * time.Millisecond, 100 * time.Millisecond

func newFamily(leader int, terminal *os.File) *family {
	now := time.Now()
	return &family{leader: leader, terminal: terminal, members: []member{{pid: leader}}, started: now, nextScan: now.Add(scanAfter)}
}

// usage returns the CPU time so far and the resident memory now.
func (f *family) usage() (cpu time.Duration, memory int64) {
	switch {
	case f.ended: // what was left has been measured and killed
	case time.Now().After(f.nextScan):
		if f.scanned || time.Since(f.started) > scanBy || !childless(f.leader) {
			f.scan()
		}
		f.refresh()
	case !f.scanned:
		return ownCPU(f.leader), 0
	default:
		f.refresh()
	}
	// Each sum can only fall short: the first misses children that nobody waited
	// for, the second those that came and went between two scans.
	waited, seen := f.reaped, f.retired
	for _, m := range f.members {
		waited, seen, memory = waited+m.own+m.children, seen+m.own, memory+m.memory
	}
	if f.ended {
		memory = 0
	}
	return max(waited, seen), memory
}

func (f *family) has(pid int) bool {
	return slices.ContainsFunc(f.members, func(m member) bool { return m.pid == pid })
}

// scan adds the members that have appeared.
func (f *family) scan() {
	pids := allProcesses()
	known := make(map[int]bool, len(f.members))
	for _, m := range f.members {
		known[m.pid] = true
	}
	sessions := map[int]bool{f.leader: true}
	for _, pid := range pids {
		session, err := unix.Getsid(pid)
		if err != nil || session == 0 {
			continue
		}
		if _, ok := sessions[session]; !ok {
			ours, ok := f.sessions[session]
			sessions[session] = ours || !ok && f.opened(pid)
		}
		if sessions[session] && !known[pid] {
			if m, ok := inspect(pid); ok {
				f.members = append(f.members, m)
			}
		}
	}
	f.sessions, f.scanned = sessions, true
	f.nextScan = time.Now().Add(scanAfter + time.Duration(len(pids))*20*time.Microsecond)
}

// opened reports whether a process in a session of its own comes from the program.
func (f *family) opened(pid int) bool {
	m, ok := inspect(pid)
	return ok && (f.has(m.parent) || writesTo(pid, f.terminal))
}

// refresh measures the members. A parent is read before its child, so that a
// child that is waited for meanwhile is not counted in both.
func (f *family) refresh() {
	var alive []member
	for _, before := range f.members {
		if now, ok := inspect(before.pid); ok && (now.born == before.born || before.pid == f.leader) {
			alive = append(alive, now)
			continue
		}
		if f.retired += before.own; !f.has(before.parent) && before.parent != f.leader {
			f.reaped += before.own + before.children
		}
	}
	f.members = alive
}

// leaderEnded takes the exact CPU time of the leader and the children that it
// waited for.
func (f *family) leaderEnded(cpu time.Duration) {
	if len(f.members) > 0 && f.members[0].pid == f.leader {
		f.retired, f.members = f.retired+f.members[0].own, f.members[1:]
	}
	f.reaped, f.ended = f.reaped+cpu, true
	f.refresh()
}

// alone reports whether the leader left nothing behind, as far as can be told
// without a scan.
func (f *family) alone() bool {
	return !f.scanned && unix.Kill(-f.leader, 0) != nil
}

// signal sends to the process group, and to members that have left it.
func (f *family) signal(signal unix.Signal) {
	_ = unix.Kill(-f.leader, signal) // it may be gone
	for _, m := range f.members {
		if group, err := unix.Getpgid(m.pid); err == nil && group != f.leader {
			_ = unix.Kill(m.pid, signal)
		}
	}
}

// kill returns once no member runs. It gives up on one that is stuck in the kernel.
func (f *family) kill() {
	for pause := 100 * time.Microsecond; pause < time.Second; pause *= 2 {
		f.scan()
		f.refresh()
		f.signal(unix.SIGKILL)
		if !slices.ContainsFunc(f.members, func(m member) bool { return !m.zombie }) {
			return
		}
		time.Sleep(pause)
	}
}

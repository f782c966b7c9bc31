package program

import (
	"bytes"
	"os"
	"strconv"
	"time"

	"golang.org/x/sys/unix"
)

func allProcesses() []int {
	dir, err := os.Open("/proc")
	if err != nil {
		return nil
	}
	defer dir.Close()
	names, _ := dir.Readdirnames(-1) // what could be read will do
	var pids []int
	for _, name := range names {
		if pid, err := strconv.Atoi(name); err == nil {
			pids = append(pids, pid)
		}
	}
	return pids
}

// inspect reads /proc/PID/stat, whose fields proc(5) numbers from 1.
func inspect(pid int) (member, bool) {
	stat, err := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/stat")
	const firstAfterName = 3
	fields := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:])
	if err != nil || len(fields) <= 24-firstAfterName {
		return member{}, false
	}
	field := func(number int) int64 {
		n, _ := strconv.ParseInt(string(fields[number-firstAfterName]), 10, 64)
		return n
	}
	const tick = 10 * time.Millisecond // USER_HZ
	return member{
		pid: pid, parent: int(field(4)), born: uint64(field(22)), zombie: fields[0][0] == 'Z',
		own:      max(ownCPU(pid), time.Duration(field(14)+field(15))*tick),
		children: time.Duration(field(16)+field(17)) * tick,
		memory:   field(24) * int64(os.Getpagesize()),
	}, true
}

// ownCPU reads the clock that clock_getcpuclockid(3) names, which is finer than
// the ticks in /proc.
func ownCPU(pid int) time.Duration {
	const scheduled = 2
	var now unix.Timespec
	if unix.ClockGettime(int32(^pid<<3|scheduled), &now) != nil {
		return 0
	}
	return time.Duration(now.Nano())
}

// childless reports whether the main thread of a process is known to have no child.
func childless(pid int) bool {
	children, err := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/task/" + strconv.Itoa(pid) + "/children")
	return err == nil && len(children) == 0
}

// writesTo reports whether a file is the standard output of a process.
func writesTo(pid int, file *os.File) bool {
	path := "/proc/" + strconv.Itoa(pid) + "/fd/1"
	if name, err := os.Readlink(path); err != nil || name != file.Name() {
		return false
	}
	theirs, err := os.Stat(path) // a container has its own terminals with the same names
	if err != nil {
		return false
	}
	ours, err := file.Stat()
	return err == nil && os.SameFile(ours, theirs)
}

// exitFD needs Linux 5.3.
func exitFD(pid int) int {
	fd, err := unix.PidfdOpen(pid, 0)
	if err != nil {
		return -1
	}
	return fd
}

func openPipe() (ends [2]int, err error) {
	err = unix.Pipe2(ends[:], unix.O_CLOEXEC)
	return ends, err
}

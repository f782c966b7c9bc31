package program

import (
	"os"
	"slices"
	"sync"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

func allProcesses() []int {
	all, _ := unix.SysctlKinfoProcSlice("kern.proc.all") // without a list, the process group is still stopped
	pids := make([]int, len(all))
	for i := range all {
		pids[i] = int(all[i].Proc.P_pid)
	}
	slices.Sort(pids)
	return pids
}

// usageV1 is struct rusage_info_v1 of <sys/resource.h>.
type usageV1 struct {
	_                      [16]byte
	user, system           uint64
	_                      [4]uint64
	resident               uint64
	_                      [3]uint64
	childUser, childSystem uint64
	_                      [4]uint64
}

// tickSeconds is the unit of the times in usageV1.
var tickSeconds = sync.OnceValue(func() float64 {
	if hertz, err := unix.SysctlUint64("hw.tbfrequency"); err == nil && hertz > 0 {
		return 1 / float64(hertz)
	}
	return 1e-9
})

// inspect makes the system call behind proc_pid_rusage.
func inspect(pid int) (member, bool) {
	info, err := unix.SysctlKinfoProc("kern.proc.pid", pid)
	if err != nil || int(info.Proc.P_pid) != pid {
		return member{}, false
	}
	const pidRusage, version, zombie = 9, 1, 5
	var u usageV1
	if _, _, errno := syscall.Syscall6(syscall.SYS_PROC_INFO, pidRusage, uintptr(pid), version, 0, uintptr(unsafe.Pointer(&u)), 0); errno != 0 {
		u = usageV1{}
	}
	duration := func(ticks uint64) time.Duration { return time.Duration(float64(ticks) * tickSeconds() * 1e9) }
	return member{
		pid: pid, parent: int(info.Eproc.Ppid), born: uint64(info.Proc.P_starttime.Nano()), zombie: info.Proc.P_stat == zombie,
		own: duration(u.user + u.system), children: duration(u.childUser + u.childSystem), memory: int64(u.resident),
	}, true
}

func ownCPU(pid int) time.Duration {
	m, _ := inspect(pid)
	return m.own
}

// These two cannot be told here.
func childless(int) bool          { return false }
func writesTo(int, *os.File) bool { return false }

func exitFD(int) int { return -1 }

func openPipe() (ends [2]int, err error) {
	syscall.ForkLock.RLock() // no other program may start before they are marked
	defer syscall.ForkLock.RUnlock()
	if err = unix.Pipe(ends[:]); err == nil {
		unix.CloseOnExec(ends[0])
		unix.CloseOnExec(ends[1])
	}
	return ends, err
}

package milp

import (
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// wallPerCPU only guards against a hang: the kernel enforces the CPU time.
const wallPerCPU = 20

// attributes keeps Ctrl-C for us, and lets CBC die with us.
func attributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

func limitCPU(pid int, allowed time.Duration) {
	seconds := uint64(allowed/time.Second) + 1
	_ = unix.Prlimit(pid, unix.RLIMIT_CPU, &unix.Rlimit{Cur: seconds, Max: seconds}, nil) // the wall limit remains
}

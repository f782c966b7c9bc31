//go:build !linux

package milp

import (
	"syscall"
	"time"
)

// wallPerCPU is tight, because only Linux can limit another process's CPU time.
const wallPerCPU = 2

// attributes keeps Ctrl-C for us.
func attributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func limitCPU(int, time.Duration) {}

package build

import "golang.org/x/sys/unix"

func processorModel() string {
	model, _ := unix.Sysctl("machdep.cpu.brand_string") // "" if unknown
	return model
}

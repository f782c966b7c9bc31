//go:build !darwin

package build

import (
	"os"
	"regexp"
	"strings"
)

// ARM processors have a part number in place of a name.
var modelLine = regexp.MustCompile(`(?m)^(?:model name|CPU part)\s*:(.*)$`)

func processorModel() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // empty if unknown
	if found := modelLine.FindSubmatch(info); found != nil {
		return strings.Join(strings.Fields(string(found[1])), " ")
	}
	return ""
}

// Package experiments holds the bundled specs, with their published figures.
package experiments

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed *.yaml published/*.csv
var files embed.FS

// Names lists the bundled specs.
func Names() []string {
	names, _ := fs.Glob(files, "*.yaml") // the pattern is sound
	for i := range names {
		names[i] = strings.TrimSuffix(names[i], ".yaml")
	}
	return names
}

// File returns a bundled file, such as "quickstart.yaml" or "published/ctp.csv".
func File(name string) ([]byte, bool) {
	content, err := files.ReadFile(name)
	return content, err == nil
}

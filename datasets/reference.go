package datasets

import (
	"embed"
	"io/fs"
	"sync"
)

//go:embed reference/*.csv
var referenceFiles embed.FS

// Reference is the optimum or best-known cost of a public instance.
type Reference struct {
	Cost   float64
	Proven bool
}

// Lookup finds the reference of an instance by its digest. The digest covers
// the problem, the data and the options, so a cost is never taken for another
// instance, and a copy of a public file gets its cost under any name.
func Lookup(digest string) (Reference, bool) {
	reference, ok := references()[digest]
	return reference, ok
}

var references = sync.OnceValue(func() map[string]Reference {
	byDigest := map[string]Reference{}
	names, _ := fs.Glob(referenceFiles, "reference/*.csv") // the pattern is sound
	for _, name := range names {
		content, _ := referenceFiles.ReadFile(name) // it is embedded
		for _, row := range embeddedTable(name, string(content), "cost", "kind", "digest").Rows {
			cost, err := row.Number("cost")
			if err != nil {
				panic(err)
			}
			if digest := row.Text("digest"); digest != "" {
				byDigest[digest] = Reference{Cost: cost, Proven: row.Text("kind") == "optimum"}
			}
		}
	}
	return byDigest
})

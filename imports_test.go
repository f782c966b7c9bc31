package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers lists the top-level packages. Each may import only those before it.
var layers = []string{"internal", "problems", "generators", "datasets", "algos", "experiments", "spec", "results", "analysis", "runner", "reports", "cli", ""}

func TestImportsFlowOneWay(t *testing.T) {
	const module = "github.com/tourbench/tourbench"
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	layerOf := func(path string) string {
		top, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(path, module), "/"), "/")
		return top
	}
	for line := range strings.Lines(string(out)) {
		words := strings.Fields(line)
		importer, from := words[0], layerOf(words[0])
		generic := slices.Contains([]string{"results", "analysis", "runner", "reports"}, from)
		for _, path := range words[1:] {
			to, ours := layerOf(path), strings.HasPrefix(path, module+"/")
			switch {
			case path == "database/sql" && from != "results":
				t.Errorf("%s holds SQL", importer)
			case path == "os" && importer == module+"/analysis":
				t.Errorf("%s touches files", importer)
			case ours && slices.Index(layers, to) > slices.Index(layers, from):
				t.Errorf("%s imports %s, against the flow", importer, path)
			case ours && generic && (strings.HasPrefix(path, module+"/problems/") || strings.HasPrefix(path, module+"/algos/")):
				t.Errorf("%s knows the particular %s", importer, path)
			case ours && from == "reports" && (to == "runner" || to == "results"):
				t.Errorf("%s reaches past analysis to %s", importer, path)
			}
		}
	}
}

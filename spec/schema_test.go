package spec

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"github.com/tourbench/tourbench/algos/builtin"
)

var update = flag.Bool("update", false, "write docs/spec.schema.json")

func TestSchema(t *testing.T) {
	const published = "../docs/spec.schema.json"
	written, err := JSONSchema(builtin.All())
	if err != nil {
		t.Fatal(err)
	}
	if *update {
		if err := os.WriteFile(published, written, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if present, _ := os.ReadFile(published); !bytes.Equal(present, written) {
		t.Fatalf("%s is out of date; run this test with -update", published)
	}
	schema, err := jsonschema.NewCompiler().Compile(published)
	if err != nil {
		t.Fatal(err)
	}
	validate := func(source []byte) error {
		var document any // a YAML document has no other type
		if err := yaml.Unmarshal(source, &document); err != nil {
			t.Fatal(err)
		}
		asJSON, err := json.Marshal(document)
		if err != nil {
			t.Fatal(err)
		}
		if document, err = jsonschema.UnmarshalJSON(bytes.NewReader(asJSON)); err != nil {
			t.Fatal(err)
		}
		return schema.Validate(document)
	}

	if err := validate([]byte(expanding)); err != nil {
		t.Error(err)
	}
	for _, pattern := range []string{"../experiments/*.yaml", "../benchmarks/*.yaml", "../examples/*/*.yaml"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			source, _ := os.ReadFile(path)
			if err := validate(source); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
	for _, wrong := range []string{
		"rnus: 3", "problem: pctps", "runs: 0", "budget: {tme: 1s}", "algorithms: [{use: fast, lable: x}]",
		"instances: [{dataset: none}]", "reports: [{plot: pie}]", "profiles: {big: {rnus: 3}}",
	} {
		if validate([]byte(wrong)) == nil {
			t.Errorf("the schema allows %s", wrong)
		}
	}
}

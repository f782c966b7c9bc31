package spec

import (
	"encoding/json"
	"slices"

	"github.com/tourbench/tourbench/algos"
	"github.com/tourbench/tourbench/datasets"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// JSONSchema describes specs to an editor. It comes from the same structs that
// specs are read into.
func JSONSchema(available []algos.Algorithm) ([]byte, error) {
	s := decode.SchemaOf[document]()
	s.Dialect, s.Title = "http://json-schema.org/draft-07/schema#", "A tourbench experiment"
	s.Patterns["^"+anchorPrefix] = &decode.Schema{}
	s.Properties["problem"].Enum = problemNames()

	// These are examples, not an enum: a user's own program knows more algorithms.
	use := s.Properties["algorithms"].AnyOf[1].Properties["use"]
	for _, a := range available {
		if name := a.Info().Name; !slices.Contains(use.Examples, name) {
			use.Examples = append(use.Examples, name)
		}
	}
	dataset := s.Properties["instances"].AnyOf[1].Properties["dataset"]
	for _, set := range datasets.All() {
		dataset.Enum = append(dataset.Enum, set.Name)
	}
	out, err := json.MarshalIndent(s, "", "  ")
	return append(out, '\n'), err
}

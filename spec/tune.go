package spec

import "github.com/tourbench/tourbench/internal/params"

// Range is the values that irace may give a parameter.
type Range struct {
	Name string `key:"name" help:"The parameter."`
}

type ranges []Range

// check takes the method's parameters, or nil for an outside program.
func (rs ranges) check(*params.Schema) ([]Range, error) { return rs, nil }

package spec

import "github.com/tourbench/tourbench/spec/internal/decode"

// Table is a `table:` entry of the spec's reports.
type Table struct {
	At   decode.Place
	Kind string `key:"table" choices:"deviation" help:"The kind of table."`
}

func (s *Spec) checkTables() error { return nil }

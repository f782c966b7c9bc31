package spec

import (
	"path/filepath"

	"github.com/tourbench/tourbench/spec/internal/decode"
)

// Command is an outside program.
type Command struct {
	Args  []string // with their placeholders
	Parse *Parse   // nil if it prints tourbench's own lines
}

// Parse says how to read the output of a program that cannot be changed.
type Parse struct {
	At          decode.Place
	Cost        string `key:"cost" help:"A regular expression whose group is a cost."`
	Tour        string `key:"tour" help:"A regular expression whose group is a tour."`
	FirstVertex *int   `key:"first_vertex" min:"0" max:"1" help:"The number that the program gives the first vertex. Default: 1."`
}

func (s *Spec) commandVariants(e algorithmEntry) ([]Algorithm, error) {
	if len(e.Command) == 0 {
		return nil, e.At.Of("command").Errorf("the command is empty")
	}
	tune, err := e.Tune.check(nil)
	if err != nil {
		return nil, err
	}
	base := Algorithm{Name: filepath.Base(e.Command[0]), Command: &Command{Args: e.Command, Parse: e.Parse}, Tune: tune}
	return s.variants(e, base, anyValue)
}

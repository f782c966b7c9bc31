package spec

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/tourbench/tourbench/internal/params"
	"github.com/tourbench/tourbench/internal/placeholder"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// Command is an outside program.
type Command struct {
	Pos     text.Pos
	Args    []string // with their placeholders
	Depends []string // other files whose content decides its results

	// The patterns of a program that cannot be changed. Where one is nil, the
	// program prints tourbench's own line.
	Cost, Tour, Cars *regexp.Regexp
	FromZero         bool // it counts vertices and cars from 0
}

type parseEntry struct {
	At          decode.Place
	Cost        string `key:"cost" help:"A regular expression whose group is a cost."`
	Tour        string `key:"tour" help:"A regular expression whose group is a tour."`
	Cars        string `key:"cars" help:"A regular expression whose group is the car on each leg."`
	FirstVertex int    `key:"first_vertex" min:"0" max:"1" help:"The number that the program gives the first vertex and the first car. Default: 1."`
}

func (s *Spec) commandVariants(e algorithmEntry) ([]Algorithm, error) {
	c := &Command{Pos: e.At.Of("command"), Args: e.Command}
	if len(c.Args) == 0 || c.Args[0] == "" {
		return nil, c.Pos.Errorf("the command is empty")
	}
	if err := e.Parse.into(c); err != nil {
		return nil, err
	}
	for i, pattern := range e.Depends {
		found, err := s.filesOf(pattern)
		if err != nil {
			return nil, e.At.OfItem("depends", i).Errorf("%w", err)
		}
		c.Depends = append(c.Depends, found...)
	}
	tune, err := e.Tune.check(c.checkParameter)
	if err != nil {
		return nil, err
	}
	return s.variants(e, Algorithm{Name: filepath.Base(c.Args[0]), Command: c, Tune: tune}, c.checkParameter)
}

// checkParameter refuses a parameter that would not reach the program, since
// its variants would be one algorithm under several labels.
func (c *Command) checkParameter(v params.Value) (params.Value, error) {
	if names := placeholder.Names(c.Args...); !slices.Contains(names, v.Name) {
		return v, fmt.Errorf("the command has no placeholder for the parameter %s%s", text.Quote(v.Name), text.Suggest(v.Name, names))
	}
	return v, nil
}

func (p parseEntry) into(c *Command) (err error) {
	c.FromZero = p.At.Has("first_vertex") && p.FirstVertex == 0
	if c.Cost, err = p.compile("cost", p.Cost); err != nil {
		return err
	}
	if c.Tour, err = p.compile("tour", p.Tour); err != nil {
		return err
	}
	c.Cars, err = p.compile("cars", p.Cars)
	return err
}

func (p parseEntry) compile(key, written string) (*regexp.Regexp, error) {
	if !p.At.Has(key) {
		return nil, nil
	}
	pattern, err := regexp.Compile(written)
	if err != nil {
		return nil, p.At.Of(key).Errorf("%s: %w", key, err)
	}
	if pattern.NumSubexp() == 0 {
		return nil, p.At.Of(key).Errorf("the pattern %s has no group; put the part that holds the %s in parentheses", text.Quote(written), key)
	}
	return pattern, nil
}

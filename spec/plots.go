package spec

import "github.com/tourbench/tourbench/spec/internal/decode"

// Plot is a `plot:` entry of the spec's reports.
type Plot struct {
	At      decode.Place
	Kind    string   `key:"plot" choices:"ttt" help:"The kind of plot."`
	Targets []Target `key:"target" help:"A cost, a distance from the reference such as 1%, or reference; or a list of them."`
}

func (s *Spec) checkPlots() error { return nil }

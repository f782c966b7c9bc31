package spec

import "github.com/tourbench/tourbench/spec/internal/decode"

// Claim is a statement that the report tests.
type Claim struct {
	At     decode.Place
	Says   string `key:"says" help:"The claim in words."`
	Better string `key:"better" help:"The algorithm that is said to be better."`
	Than   string `key:"than" help:"Its rivals."`
	On     string `key:"on" choices:"cost" help:"What they are compared on."`
}

func (s *Spec) checkClaims() error {
	for _, c := range s.Claims {
		if _, err := matching(c.At, "than", []string{c.Than}, "algorithm", s.labels()); err != nil {
			return err
		}
	}
	return nil
}

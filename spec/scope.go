package spec

import (
	"slices"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// Scope limits a table or a claim to some of the instances.
type Scope struct {
	Instances []string `key:"instances" help:"Keeps the instances whose names fit one of these patterns."`
	Groups    []string `key:"groups" help:"Keeps the instances of the groups that fit one of these patterns."`
}

// Holds reports whether the instance of that name and group is in scope.
func (sc Scope) Holds(name, group string) bool {
	fits := func(patterns []string, name string) bool {
		return len(patterns) == 0 || name != "" && slices.ContainsFunc(patterns, func(p string) bool { return text.Match(p, name) })
	}
	return fits(sc.Instances, name) && fits(sc.Groups, group)
}

func (s *Spec) checkScope(at decode.Place, sc Scope) error {
	if _, err := matching(at, "instances", sc.Instances, "instance", s.instanceNames()); err != nil {
		return err
	}
	if _, err := matching(at, "groups", sc.Groups, "group", s.groups()); err != nil {
		return err
	}
	if !slices.ContainsFunc(s.Instances, func(in Instance) bool { return sc.Holds(in.Name, in.Group) }) {
		return at.Of("instances").Errorf("none of these instances is in one of these groups")
	}
	return nil
}

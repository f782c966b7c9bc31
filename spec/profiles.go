package spec

import (
	"slices"
	"strings"

	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/spec/internal/decode"
)

// profiles holds each profile undecoded, since it is laid over the spec as YAML.
type profiles []decode.Pair

func (ps *profiles) DecodeNode(n *decode.Node) error {
	if n.Kind != decode.Map {
		return n.Pos.Errorf("profiles must be a map from a name to the keys that it replaces, not %s", n.Kind)
	}
	for _, p := range n.Pairs {
		if p.Value.Get("profiles") != nil {
			return p.Pos.Errorf("a profile cannot hold profiles")
		}
		if err := decode.Into(p.Value, "the profile "+p.Key, new(document)); err != nil {
			return err
		}
	}
	*ps = n.Pairs
	return nil
}

func (*profiles) Schema() *decode.Schema {
	return &decode.Schema{Type: []string{"object"}, Others: &decode.Schema{Ref: "#"}}
}

// anchorPrefix marks top-level keys that only hold anchors.
const anchorPrefix = "x-"

func (s *Spec) chooseProfile(root *decode.Node, profile string) (*document, error) {
	root.Pairs = slices.DeleteFunc(root.Pairs, func(p decode.Pair) bool { return strings.HasPrefix(p.Key, anchorPrefix) })
	doc, err := decodeDocument(root)
	if err != nil {
		return nil, err
	}
	for _, p := range doc.Profiles {
		s.Profiles = append(s.Profiles, p.Key)
	}
	chosen, ok := text.Choose(profile, s.Profiles)
	switch {
	case ok:
		s.Profile = chosen
		return decodeDocument(root.Replacing(doc.Profiles[slices.Index(s.Profiles, chosen)].Value))
	case profile == "" || profile == "default":
		return doc, nil
	}
	return nil, doc.At.Of("profiles").Errorf("the spec has no profile %s%s", text.Quote(profile), text.Suggest(profile, s.Profiles))
}

func decodeDocument(root *decode.Node) (*document, error) {
	doc := &document{Seed: 1, Runs: 10}
	return doc, decode.Into(root, "the spec", doc)
}

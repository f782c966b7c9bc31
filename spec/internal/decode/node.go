// Package decode reads YAML strictly into tagged structs, keeping the line of
// every value, and derives a JSON Schema from the same tags.
package decode

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/text"
)

// Kind is the shape of a Node.
type Kind int

// The shapes.
const (
	Null Kind = iota
	Scalar
	List
	Map
)

func (k Kind) String() string { return [...]string{"nothing", "a single value", "a list", "a map"}[k] }

// Node is a YAML value with its aliases and merge keys resolved.
type Node struct {
	Kind   Kind
	Pos    text.Pos
	Text   string // of a Scalar, as written
	Quoted bool
	Items  []*Node // of a List
	Pairs  []Pair  // of a Map, in file order
	size   int     // nodes at and below this one, aliases expanded
	depth  int
}

// Pair is an entry of a Map.
type Pair struct {
	Key   string
	Pos   text.Pos
	Value *Node
}

// Get returns the value of a key, or nil.
func (n *Node) Get(key string) *Node {
	if i := n.index(key); i >= 0 {
		return n.Pairs[i].Value
	}
	return nil
}

func (n *Node) index(key string) int {
	return slices.IndexFunc(n.Pairs, func(p Pair) bool { return text.Fold(p.Key) == text.Fold(key) })
}

// Replacing returns a copy of a Map in which the keys of another replace its own.
func (n *Node) Replacing(other *Node) *Node {
	merged := *n
	merged.Pairs = slices.DeleteFunc(slices.Clone(n.Pairs), func(p Pair) bool { return other.index(p.Key) >= 0 })
	merged.Pairs = append(merged.Pairs, other.Pairs...)
	return &merged
}

// Parse reads a file of one YAML document.
func Parse(f *text.File) (*Node, error) {
	source := spacesForTabs(f.Text)
	in := yaml.NewDecoder(strings.NewReader(source))
	var root *yaml.Node
	for {
		var document yaml.Node
		err := in.Decode(&document)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, syntaxError(f.Name, source, err)
		}
		if len(document.Content) == 0 || document.Content[0].Tag == "!!null" {
			continue
		}
		if root != nil {
			return nil, text.Pos{File: f.Name, Line: document.Line}.Errorf("a second YAML document starts here; a spec is one document")
		}
		root = document.Content[0]
	}
	if root == nil {
		return nil, text.Pos{File: f.Name, Line: 1}.Errorf("the spec is empty; `tourbench new` prints one to start from")
	}
	r := resolver{file: f.Name, anchored: map[*yaml.Node]*Node{}}
	return r.resolve(root, 1)
}

var (
	tabIndent    = regexp.MustCompile(`(?m)^[ \t]*(-[ \t]+)*`)
	spaceIndent  = regexp.MustCompile(`(?m)^ +[^\s#]`)
	errorLine    = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)
	missingAlias = regexp.MustCompile(`unknown anchor '(.*)' referenced`)
)

// spacesForTabs lets a file be indented with tabs, which YAML forbids. Where
// some lines are indented with spaces alone, a tab's width is anyone's guess,
// and the parser is left to refuse it.
func spacesForTabs(source string) string {
	if !strings.Contains(source, "\t") || spaceIndent.MatchString(source) {
		return source
	}
	return tabIndent.ReplaceAllStringFunc(source, func(indent string) string {
		return strings.ReplaceAll(strings.ReplaceAll(indent, "-\t", "- "), "\t", "  ")
	})
}

func syntaxError(file, source string, err error) error {
	pos, cause := text.Pos{File: file, Line: 1}, err.Error()
	if m := errorLine.FindStringSubmatch(cause); m != nil {
		pos.Line, _ = strconv.Atoi(m[1])
		pos.Line, cause = max(pos.Line, 1), cause[len(m[0]):]
	}
	if m := missingAlias.FindStringSubmatch(cause); m != nil {
		before, _, _ := strings.Cut(source, "*"+m[1])
		pos.Line = 1 + strings.Count(before, "\n")
		return pos.Errorf("no anchor is named %q; put a pattern that starts with * in quotes", m[1])
	}
	lines := strings.Split(source, "\n")
	for i := pos.Line - 1; i < min(pos.Line+1, len(lines)); i++ {
		if strings.Contains(tabIndent.FindString(lines[i]), "\t") {
			pos.Line = i + 1
			return pos.Errorf("this line is indented with a tab, and others with spaces; use spaces throughout")
		}
	}
	return pos.Errorf("not valid YAML at or after this line: %s", cause)
}

// resolver shares the node of an anchor among its aliases, so that the size of
// the expanded spec is known without expanding it.
type resolver struct {
	file     string
	anchored map[*yaml.Node]*Node // nil while the anchor is being read
}

func (r resolver) resolve(y *yaml.Node, depth int) (*Node, error) {
	n := &Node{Pos: text.Pos{File: r.file, Line: y.Line}, size: 1, depth: 1}
	if y.Kind == yaml.AliasNode {
		if target := r.anchored[y.Alias]; target != nil {
			return target, nil
		}
		return nil, n.Pos.Errorf("the alias *%s stands inside its own anchor", y.Value)
	}
	tooDeep := func() error {
		return n.Pos.Errorf("the spec is nested deeper than the limit of %d levels", limits.SpecDepth)
	}
	if depth > limits.SpecDepth {
		return nil, tooDeep()
	}
	children := make([]*Node, len(y.Content))
	for i, content := range y.Content {
		child, err := r.resolve(content, depth+1)
		if err != nil {
			return nil, err
		}
		children[i], n.size, n.depth = child, n.size+child.size, max(n.depth, child.depth+1)
		if n.size > limits.SpecNodes {
			return nil, n.Pos.Errorf("with its aliases expanded, the spec has more than the limit of %d values", limits.SpecNodes)
		}
	}
	if n.depth > limits.SpecDepth {
		return nil, tooDeep()
	}
	if y.Anchor != "" {
		r.anchored[y] = n
	}
	switch {
	case y.Kind == yaml.SequenceNode:
		n.Kind, n.Items = List, children
	case y.Kind == yaml.MappingNode:
		n.Kind = Map
		return n, n.setPairs(children)
	case y.Tag != "!!null":
		n.Kind, n.Text, n.Quoted = Scalar, y.Value, y.Style != 0
	}
	return n, nil
}

func (n *Node) setPairs(children []*Node) error {
	lines := map[string]int{}
	var merged []*Node
	for pair := range slices.Chunk(children, 2) {
		key, value := pair[0], pair[1]
		if key.Kind != Scalar {
			return key.Pos.Errorf("a key must be a name, not %s", key.Kind)
		}
		if line, twice := lines[text.Fold(key.Text)]; twice {
			return key.Pos.Errorf("duplicate key %s: it is already on line %d", text.Quote(key.Text), line)
		}
		lines[text.Fold(key.Text)] = key.Pos.Line
		switch {
		case key.Text != "<<" || key.Quoted:
			n.Pairs = append(n.Pairs, Pair{key.Text, key.Pos, value})
		case value.Kind == List:
			merged = value.Items
		default:
			merged = []*Node{value}
		}
	}
	for _, source := range merged {
		if source.Kind != Map {
			return source.Pos.Errorf("<< takes a map, not %s", source.Kind)
		}
		for _, p := range source.Pairs {
			if _, own := lines[text.Fold(p.Key)]; !own {
				n.Pairs, lines[text.Fold(p.Key)] = append(n.Pairs, p), p.Pos.Line
			}
		}
	}
	return nil
}

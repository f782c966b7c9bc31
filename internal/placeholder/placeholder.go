// Package placeholder finds and fills the {names} in a command's arguments.
//
// A shell's ${name} is not a placeholder, and {{name}} stands for {name}.
package placeholder

import (
	"regexp"
	"slices"
	"strings"

	"github.com/tourbench/tourbench/internal/params"
)

// The placeholders that every run can fill, besides parameters and options.
const (
	Instance    = "instance"
	Seed        = "seed"
	Time        = "time"
	Evaluations = "evaluations"
	Target      = "target"
	MinPrize    = "min_prize"
)

const name = `[\pL_][\pL\d_-]*`

var pattern = regexp.MustCompile(`\{\{` + name + `\}\}|\$?\{` + name + `\}`)

// Template is one argument.
type Template struct {
	Names []string // of its placeholders, in order
	texts []string // before, between and after them
}

// Parse reads an argument.
func Parse(argument string) Template {
	t, from := Template{texts: []string{""}}, 0
	add := func(s string) { t.texts[len(t.texts)-1] += s }
	for _, at := range pattern.FindAllStringIndex(argument, -1) {
		add(argument[from:at[0]])
		switch found := argument[at[0]:at[1]]; {
		case found[0] == '$':
			add(found)
		case found[1] == '{':
			add(found[1 : len(found)-1])
		default:
			t.Names, t.texts = append(t.Names, found[1:len(found)-1]), append(t.texts, "")
		}
		from = at[1]
	}
	add(argument[from:])
	return t
}

// Names lists the placeholders of some arguments, each once.
func Names(arguments ...string) []string {
	var names []string
	for _, argument := range arguments {
		for _, name := range Parse(argument).Names {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// Fill puts in the values, whose own braces mean nothing. A placeholder without
// a value stays as it was written.
func (t Template) Fill(values params.Values) string {
	var filled strings.Builder
	filled.WriteString(t.texts[0])
	for i, name := range t.Names {
		if v, ok := values.Get(name); ok {
			filled.WriteString(v.Text)
		} else {
			filled.WriteString("{" + name + "}")
		}
		filled.WriteString(t.texts[i+1])
	}
	return filled.String()
}

// Package page writes report.html: one file that works offline.
package page

import (
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"net/url"
	"strings"
	"sync"

	"github.com/tourbench/tourbench/reports/internal/grid"
	"github.com/tourbench/tourbench/reports/internal/plots"
	"github.com/tourbench/tourbench/reports/internal/tables"
)

var (
	//go:embed page.html
	markup string
	//go:embed page.css
	style template.CSS
	//go:embed sort.js
	script template.JS
)

// Page is the content of a report. All of its strings are plain text.
type Page struct {
	Title, Description string
	Facts              []string

	Errors, Warnings []string
	Records          []Record
	Leader           string // which algorithm ranks first
	Ranking          *Table
	Claims           []tables.Judged
	ClaimFiles       []string
	Faults           *grid.Table // the invalid and failed runs, or nil

	Tables  []Table
	Figures []plots.Figure

	Origin         []*grid.Table // the algorithms and machines
	SpecFile, Spec string
	Build          string
}

// Record announces a cost that beats the best known.
type Record struct{ Text, File string }

// Table is a table and the files that hold it.
type Table struct {
	*grid.Table
	Files []string
}

var parsed = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Funcs(template.FuncMap{
		"style":     func() template.CSS { return style },
		"script":    func() template.JS { return script },
		"testsNote": func() string { return tables.TestsNote },
		"link":      func(path string) string { return (&url.URL{Path: path}).EscapedPath() },
		"format":    func(path string) string { return strings.ToUpper(path[strings.LastIndex(path, ".")+1:]) },
		// As an image, a plot can run no script and load nothing.
		"source": func(svg []byte) template.HTMLAttr {
			return template.HTMLAttr(`src="data:image/svg+xml;base64,` + base64.StdEncoding.EncodeToString(svg) + `"`)
		},
	}).Parse(markup))
})

// Write writes the page.
func (p *Page) Write(w io.Writer) error { return parsed().Execute(w, p) }

// HasTests reports whether some claim rests on a statistical test.
func (p *Page) HasTests() bool {
	for _, claim := range p.Claims {
		if len(claim.Findings) > 0 && claim.Findings[0].Rival >= 0 {
			return true
		}
	}
	return false
}

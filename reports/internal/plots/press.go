package plots

import (
	"bytes"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/tourbench/tourbench/internal/escape"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/reports/internal/chart"
)

// sheet is a figure that is ready to be rendered.
type sheet struct {
	name, title, caption string
	chart                chart.Figure
	points               *table
}

// table is a CSV file in memory.
type table struct {
	*escape.CSV
	content bytes.Buffer
}

func newTable(columns ...string) *table {
	t := &table{}
	t.CSV = escape.NewCSV(&t.content)
	t.Row(columns...)
	return t
}

func (t *table) bytes() []byte {
	_ = t.Flush() // a buffer takes every write
	return t.content.Bytes()
}

// press renders sheets, a few at a time, and writes their files.
type press struct {
	names   escape.Names
	figures []*Figure
	group   errgroup.Group

	mu      sync.Mutex
	write   func(path string, content []byte) error
	failed  error
	missing []rune
}

func newPress(write func(path string, content []byte) error) *press {
	p := &press{write: write}
	p.group.SetLimit(min(4, runtime.GOMAXPROCS(0))) // each holds a bitmap
	return p
}

// print returns the stem of the sheet's files.
func (p *press) print(s sheet) string {
	figure := &Figure{Name: p.names.Take(s.name), Title: s.title, Caption: s.caption}
	p.figures = append(p.figures, figure)
	p.group.Go(func() error {
		pictures, err := s.chart.Render()
		if err != nil {
			return fmt.Errorf("cannot draw %s: %w", figure.Name, err)
		}
		figure.SVG = pictures.SVG
		for _, file := range []struct {
			extension string
			content   []byte
		}{{".svg", pictures.SVG}, {".png", pictures.PNG}, {".pdf", pictures.PDF}, {".csv", s.points.bytes()}} {
			path := "plots/" + figure.Name + file.extension
			figure.Files = append(figure.Files, path)
			p.file(path, file.content)
		}
		p.mu.Lock()
		defer p.mu.Unlock()
		p.missing = append(p.missing, pictures.Missing...)
		return nil
	})
	return figure.Name
}

// file keeps the first error for finish, and writes nothing after it.
func (p *press) file(path string, content []byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.failed == nil {
		p.failed = p.write(path, content)
	}
}

func (p *press) finish() (figures []Figure, warnings []string, err error) {
	if err := p.group.Wait(); err != nil {
		return nil, nil, err
	}
	for _, figure := range p.figures {
		figures = append(figures, *figure)
	}
	if slices.Sort(p.missing); len(p.missing) > 0 {
		warnings = []string{fmt.Sprintf("the font of PNG and PDF plots lacks the characters %s, which show there as □; the SVG files have them",
			text.Quote(string(slices.Compact(p.missing))))}
	}
	return figures, warnings, p.failed
}

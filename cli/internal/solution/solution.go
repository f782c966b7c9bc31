// Package solution reads a solution in any form that users have it in.
package solution

import (
	"encoding/json"
	"errors"
	"regexp"
	"strings"

	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/tsp"
)

// Given is a solution with the cost that its file states, if it states one.
type Given struct {
	problems.Solution
	Cost *float64
}

// ReadFile reads a run's JSON, a solver's output, a TSPLIB tour or a list of
// vertices.
func ReadFile(path string) (Given, error) {
	f, err := text.ReadFile(path)
	if err != nil {
		return Given{}, err
	}
	return parse(f)
}

var tourLine = regexp.MustCompile(`(?im)^[ \t]*tour[ \t]+\d`)

func parse(f *text.File) (Given, error) {
	switch {
	case strings.HasPrefix(strings.TrimSpace(f.Text), "{"):
		return parseJSON(f)
	case tourLine.MatchString(f.Text):
		return parseLines(f)
	}
	tour, err := tsp.ParseTour(f)
	return Given{Solution: problems.Solution{Tour: tour}}, err
}

func parseJSON(f *text.File) (Given, error) {
	var run struct {
		Tour, Cars []int
		Cost       *float64
	}
	at := func(offset int64) text.Pos {
		return text.Pos{File: f.Name, Line: 1 + strings.Count(strings.TrimRight(f.Text[:offset], "\n"), "\n")}
	}
	decoder := json.NewDecoder(strings.NewReader(f.Text))
	if err := decoder.Decode(&run); err != nil {
		offset := int64(len(f.Text))
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			offset = syntax.Offset
		} else if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return Given{}, at(wrong.Offset).Errorf("%s cannot hold this %s", strings.ToLower(wrong.Field), wrong.Value)
		}
		return Given{}, at(offset).Errorf("this is not the JSON of a run: %w", err)
	}
	end := at(decoder.InputOffset())
	if decoder.More() {
		return Given{}, end.Errorf("more follows the first run; give one run at a time")
	}
	if len(run.Tour) == 0 {
		return Given{}, end.Errorf("the run has no tour")
	}
	for _, numbers := range [][]int{run.Tour, run.Cars} {
		for i := range numbers {
			numbers[i]--
		}
	}
	return Given{problems.Solution{Tour: run.Tour, Cars: run.Cars}, run.Cost}, nil
}

// parseLines takes the last solution that a solver printed.
func parseLines(f *text.File) (given Given, err error) {
	for i, line := range strings.Split(f.Text, "\n") {
		words := strings.Fields(strings.ReplaceAll(line, ",", " "))
		if len(words) < 2 {
			continue
		}
		switch strings.ToLower(words[0]) {
		case "tour":
			given.Cost = nil
			given.Tour, err = numbers(words[1:])
		case "cars":
			given.Cars, err = numbers(words[1:])
		case "cost":
			given.Cost = new(float64)
			*given.Cost, err = text.ParseFloat(words[1])
		}
		if err != nil {
			return Given{}, text.Pos{File: f.Name, Line: i + 1}.Errorf("%w", err)
		}
	}
	return given, nil
}

func numbers(words []string) ([]int, error) {
	list := make([]int, len(words))
	for i, word := range words {
		n, err := text.ParseInt(word, 1, limits.Vertices)
		if err != nil {
			return nil, err
		}
		list[i] = int(n - 1)
	}
	return list, nil
}

// Package milp builds mixed-integer programs, writes them as LP files and has
// CBC solve them.
package milp

import (
	"context"

	"github.com/tourbench/tourbench/problems"
)

// Model is a program to be minimised. Its least cost must be a whole number,
// since bounds are rounded up. The zero value is an empty model.
//
// Names are of letters, digits and _, start with a letter other than e, and
// are each used once.
type Model struct {
	Comment  string // for the head of the LP file
	Constant int64  // is added to the cost

	variables []variable
	rows      []row
}

type variable struct {
	name        string
	least, most float64
	cost        int64
	whole       bool
}

type row struct {
	name  string
	terms []Term
	sense Sense
	limit float64
}

// Var is a variable. They are numbered from 0 in the order of their making.
type Var int

// Term is a variable with its factor.
type Term struct {
	Factor float64
	Var    Var
}

// Times returns the term factor × v.
func (v Var) Times(factor float64) Term { return Term{factor, v} }

// Sense says how a sum of terms must compare with a limit.
type Sense string

// The senses, as an LP file spells them.
const (
	AtMost  Sense = "<="
	Equal   Sense = "="
	AtLeast Sense = ">="
)

// Binary adds a variable that is 0 or 1.
func (m *Model) Binary(name string, cost int64) Var { return m.Integer(name, 0, 1, cost) }

// Integer adds a variable that is a whole number from least to most.
func (m *Model) Integer(name string, least, most float64, cost int64) Var {
	m.variables = append(m.variables, variable{name, least, most, cost, true})
	return Var(len(m.variables) - 1)
}

// Continuous adds a variable that is any number from least to most. Most may
// be infinite.
func (m *Model) Continuous(name string, least, most float64, cost int64) Var {
	m.variables = append(m.variables, variable{name, least, most, cost, false})
	return Var(len(m.variables) - 1)
}

// Variables is the number of variables.
func (m *Model) Variables() int { return len(m.variables) }

// Require adds a constraint. It copies the terms, which name no variable twice.
func (m *Model) Require(name string, terms []Term, sense Sense, limit float64) {
	m.rows = append(m.rows, row{name, append([]Term(nil), terms...), sense, limit})
}

// Formulation is a way to state a problem's instances as models.
type Formulation struct {
	Problem, Name string
	// Build returns a model whose least cost is the instance's, or says why
	// there is none, such as that it would be too large.
	Build func(context.Context, problems.Instance) (*Model, error)
}

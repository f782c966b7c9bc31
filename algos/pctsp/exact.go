package pctsp

import (
	"github.com/tourbench/tourbench/algos/internal/exact"
	"github.com/tourbench/tourbench/problems/pctsp"
)

var exactMethod = exact.Method[*pctsp.Instance]("pctsp")

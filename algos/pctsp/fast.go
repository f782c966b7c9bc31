package pctsp

import (
	"github.com/tourbench/tourbench/algos/internal/fast"
	"github.com/tourbench/tourbench/problems/pctsp"
)

var fastMethod = fast.Method[*pctsp.Instance]("pctsp")

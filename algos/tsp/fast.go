package tsp

import (
	"github.com/tourbench/tourbench/algos/internal/fast"
	"github.com/tourbench/tourbench/problems/tsp"
)

var fastMethod = fast.Method[*tsp.Instance]("tsp")

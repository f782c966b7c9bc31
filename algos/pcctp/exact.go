package pcctp

import (
	"github.com/tourbench/tourbench/algos/internal/exact"
	"github.com/tourbench/tourbench/problems/pcctp"
)

var exactMethod = exact.Method[*pcctp.Instance]("pcctp")

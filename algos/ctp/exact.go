package ctp

import (
	"github.com/tourbench/tourbench/algos/internal/exact"
	"github.com/tourbench/tourbench/problems/ctp"
)

var exactMethod = exact.Method[*ctp.Instance]("ctp")

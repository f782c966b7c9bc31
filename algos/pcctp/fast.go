package pcctp

import (
	"github.com/tourbench/tourbench/algos/internal/fast"
	"github.com/tourbench/tourbench/problems/pcctp"
)

var fastMethod = fast.Method[*pcctp.Instance]("pcctp")

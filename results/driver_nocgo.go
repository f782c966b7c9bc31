//go:build !cgo

package results

import "errors"

var driverMissing = errors.New("this tourbench was built without cgo, which its SQLite store needs; install a C compiler (gcc or clang) and build again with CGO_ENABLED=1")

func faultOf(error) fault { return otherFault }

//go:build cgo

package results

import (
	"errors"

	"github.com/mattn/go-sqlite3"
)

var driverMissing error

func faultOf(err error) fault {
	cause, _ := errors.AsType[sqlite3.Error](err)
	switch cause.Code {
	case sqlite3.ErrCorrupt, sqlite3.ErrNotADB:
		return damaged
	case sqlite3.ErrFull:
		return diskFull
	case sqlite3.ErrReadonly, sqlite3.ErrCantOpen, sqlite3.ErrPerm:
		return readOnly
	case sqlite3.ErrBusy, sqlite3.ErrLocked:
		return busy
	}
	if cause.ExtendedCode == sqlite3.ErrIoErrWrite { // a quota, or a limit on the size of files
		return diskFull
	}
	return otherFault
}

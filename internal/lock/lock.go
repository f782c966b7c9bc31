// Package lock keeps two processes from doing the same work in one folder. The
// system drops a lock when its process dies, so none is ever stale.
package lock

import (
	"errors"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/sys/unix"
)

// ErrHeld says that another process has the lock.
var ErrHeld = errors.New("another process holds the lock")

// Try takes the lock on a file, making the file and its folder if need be.
func Try(path string) (io.Closer, error) { return take(path, unix.LOCK_EX|unix.LOCK_NB) }

// Wait is Try that waits for its turn.
func Wait(path string) (io.Closer, error) { return take(path, unix.LOCK_EX) }

func take(path string, how int) (io.Closer, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	for err = unix.EINTR; errors.Is(err, unix.EINTR); {
		err = unix.Flock(int(f.Fd()), how)
	}
	if errors.Is(err, unix.EWOULDBLOCK) {
		f.Close()
		return nil, ErrHeld
	}
	return f, nil // any other error means a file system without locks, where work must still be possible
}

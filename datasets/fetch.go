package datasets

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"time"

	"github.com/tourbench/tourbench/internal/atomicfile"
	"github.com/tourbench/tourbench/internal/limits"
	"github.com/tourbench/tourbench/internal/text"
)

// Read returns the content of a file of the set, if it is there and is the
// published one. The error says how to get it.
func (s Set) Read(f File) ([]byte, error) {
	content, err := text.ReadBytes(s.Path(f), limits.FileBytes)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s is missing; get the data set with: tourbench data fetch %s", s.Path(f), s.Name)
	case err != nil:
		return nil, err
	case !f.matches(content):
		return nil, fmt.Errorf("%s is not the published file (its checksum differs); get it again with: tourbench data fetch %s", s.Path(f), s.Name)
	}
	return content, nil
}

func (f File) matches(content []byte) bool {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:]) == f.sha256
}

// Mirror is the address under which files lie as REPOSITORY/COMMIT/PATH.
func Mirror() string {
	return cmp.Or(os.Getenv("TOURBENCH_MIRROR"), "https://raw.githubusercontent.com")
}

// Fetch downloads a file of the set from a mirror, unless it is there and
// sound. Nothing is written before its checksum is confirmed.
func (s Set) Fetch(ctx context.Context, mirror string, f File) (downloaded bool, err error) {
	if _, err := s.Read(f); err == nil {
		return false, nil
	}
	address, err := url.JoinPath(mirror, f.source)
	if err != nil {
		return false, err
	}
	content, err := download(ctx, address)
	if err != nil {
		return false, fmt.Errorf("cannot fetch %s: %w", f.Name, err)
	}
	if !f.matches(content) {
		return false, fmt.Errorf("cannot fetch %s: the checksum of %s is not the published one, so nothing was kept", f.Name, address)
	}
	return true, atomicfile.WriteBytes(s.Path(f), content)
}

func download(ctx context.Context, address string) ([]byte, error) {
	const mostBytes = 64 << 20 // far above the largest public file
	ctx, cancel := context.WithTimeout(ctx, 5*time.Minute)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s answered %s", address, response.Status)
	}
	return io.ReadAll(io.LimitReader(response.Body, mostBytes))
}

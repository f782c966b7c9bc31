// Package text is the one place where users' files become text, numbers and
// tables. It hides encodings and line endings, and its errors name the file,
// the line and the cause.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/tourbench/tourbench/internal/limits"
)

// File is the decoded content of a file: UTF-8, with lines that end in "\n".
type File struct {
	Name string // as errors should show it
	Text string
}

// ReadFile reads and decodes a file of at most limits.FileBytes.
func ReadFile(path string) (*File, error) {
	data, err := ReadBytes(path, limits.FileBytes)
	if err != nil {
		return nil, err
	}
	return Decode(path, data)
}

// ReadBytes reads a file, or a pipe, of at most limit bytes.
func ReadBytes(path string, limit int64) ([]byte, error) {
	whole := Pos{File: path}
	f, err := os.Open(path)
	if err != nil {
		return nil, whole.Errorf("%w", withoutPath(err))
	}
	defer f.Close()
	var data bytes.Buffer
	tooLarge := whole.Errorf("the file is larger than the limit of %d MiB", limit>>20)
	if info, err := f.Stat(); err == nil {
		if info.Size() > limit {
			return nil, tooLarge
		}
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(f, limit+1)); err != nil {
		return nil, whole.Errorf("%w", withoutPath(err))
	}
	if int64(data.Len()) > limit {
		return nil, tooLarge
	}
	return data.Bytes(), nil
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// Decode reads data as UTF-8, UTF-16 or UTF-32, or else as Windows-1252.
func Decode(name string, data []byte) (*File, error) {
	if enc := detect(data); enc != nil {
		if at := foreignWord(data); enc == charmap.Windows1252 && at >= 0 && !bytes.Contains(data, []byte{0}) {
			return nil, Pos{name, 1 + bytes.Count(data[:at], []byte("\n"))}.Errorf("this text is in neither UTF-8 nor Windows-1252; save the file as UTF-8")
		}
		decoded, err := enc.NewDecoder().Bytes(data)
		if err != nil {
			return nil, Pos{File: name}.Errorf("cannot decode the text: %w", err)
		}
		data = decoded
	} else if !utf8.Valid(data) {
		data = mend(data)
	}
	s := strings.TrimLeft(string(data), "\ufeff")
	if strings.Contains(s, "\r") {
		s = strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
	}
	s = strings.TrimSuffix(s, "\x1a") // the end-of-file mark of DOS
	if at := strings.IndexByte(s, 0); at >= 0 {
		return nil, Pos{name, 1 + strings.Count(s[:at], "\n")}.Errorf("this is not a text file (it holds a zero byte)")
	}
	return &File{Name: name, Text: s}, nil
}

// detect returns the encoding of data, or nil for UTF-8.
func detect(data []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), asciiInUTF16(data, 0):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case asciiInUTF16(data, 1):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data), starts("\xef\xbb\xbf"), mostlyUTF8(data):
		return nil
	}
	return charmap.Windows1252
}

// mostlyUTF8 tells UTF-8 with a few stray bytes from Windows-1252, in which
// bytes seldom form a character of UTF-8 by chance.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0
}

// foreignWord finds five bytes beyond ASCII in a row, repeats aside, or returns
// -1. Western text has no such word, unlike a Cyrillic or Asian code page.
func foreignWord(data []byte) int {
	length := 0
	for i, b := range data {
		if b < utf8.RuneSelf {
			length = 0
		} else if length == 0 || b != data[i-1] {
			length++
		}
		if length == 5 {
			return i
		}
	}
	return -1
}

// mend reads each stray byte in UTF-8 as Windows-1252.
func mend(data []byte) []byte {
	mended := make([]byte, 0, len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		mended, data = utf8.AppendRune(mended, r), data[size:]
	}
	return mended
}

// asciiInUTF16 reports whether data starts with two 16-bit units whose only
// nonzero byte is the one at offset low.
func asciiInUTF16(data []byte, low int) bool {
	return len(data) >= 4 && len(data)%2 == 0 &&
		data[low] != 0 && data[1-low] == 0 && data[2+low] != 0 && data[3-low] == 0
}

// Pos is a place in a file. Line counts from 1; 0 means the file as a whole.
type Pos struct {
	File string
	Line int
}

func (p Pos) String() string {
	if p.Line == 0 {
		return p.File
	}
	return fmt.Sprintf("%s:%d", p.File, p.Line)
}

// Errorf returns an *Error at p.
func (p Pos) Errorf(format string, args ...any) error {
	return &Error{Pos: p, Cause: fmt.Errorf(format, args...)}
}

// Error is a mistake in a user's input.
type Error struct {
	Pos   Pos
	Cause error
}

func (e *Error) Error() string {
	if e.Pos.File == "" {
		return e.Cause.Error()
	}
	return e.Pos.String() + ": " + e.Cause.Error()
}

func (e *Error) Unwrap() error { return e.Cause }

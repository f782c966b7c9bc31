package program

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"
)

const (
	longestLine = 1 << 20 // several times a tour of the largest instance
	logBytes    = 4 << 10
)

// lines cuts a stream into lines, holding no more than longestLine.
type lines struct {
	pending []byte
	cut     bool // pending is the end of a line that was too long
	// take must not keep the line. One that is not whole is only fit for the log.
	take func(line []byte, whole bool)
}

func (l *lines) write(chunk []byte) {
	for len(chunk) > 0 {
		end := bytes.IndexAny(chunk, "\n\r") // a progress display ends its lines with \r
		if end < 0 {
			break
		}
		l.pending, chunk = append(l.pending, chunk[:end]...), chunk[end+1:]
		l.flush(true)
	}
	if l.pending = append(l.pending, chunk...); len(l.pending) > longestLine {
		l.pending, l.cut = append(l.pending[:0], l.pending[len(l.pending)-logBytes:]...), true
	}
}

// flush ends the pending line. What a killed program left unfinished is not
// whole: "cost 12" may be the start of "cost 1234".
func (l *lines) flush(whole bool) {
	if len(l.pending) > 0 {
		l.take(withoutColours(l.pending), whole && !l.cut)
	}
	l.pending, l.cut = l.pending[:0], false
}

var terminalCode = regexp.MustCompile("\x1b\\[[0-9;?]*[A-Za-z]")

// withoutColours drops what a program adds when it sees a terminal.
func withoutColours(line []byte) []byte {
	if bytes.IndexByte(line, 0x1b) < 0 {
		return line
	}
	return terminalCode.ReplaceAll(line, nil)
}

// tail keeps the last logBytes of some lines.
type tail struct{ kept []byte }

func (t *tail) add(line []byte) {
	if t.kept = append(append(t.kept, line...), '\n'); len(t.kept) > 4*logBytes {
		t.kept = append(t.kept[:0], t.kept[len(t.kept)-logBytes-1:]...)
	}
}

// String is valid UTF-8 without control characters, safe to print.
func (t *tail) String() string {
	text := string(t.kept)
	if len(text) > logBytes {
		text = "…" + text[len(text)-logBytes:]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, strings.TrimSuffix(text, "\n"))
}

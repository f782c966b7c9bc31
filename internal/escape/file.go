package escape

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// longestName leaves room for a prefix and an extension within 255 bytes.
const longestName = 150

// device matches the names that Windows reserves, with any extension.
var device = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)

// FileName turns a label into the stem of a file name: one element of a path,
// neither hidden nor read as a flag. A plain label such as gen1[n=51] is its
// own name. Any other is cleaned and gets "~" and a hash of the label, which no
// plain label holds, so that two labels never share a name.
func FileName(label string) string {
	var clean strings.Builder
	for i, r := range label {
		if clean.Len() >= longestName {
			break
		}
		plain := unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("_[]=,+%@", r) || i > 0 && (r == '-' || r == '.')
		if !plain {
			r = '_'
		}
		clean.WriteRune(r)
	}
	name := clean.String()
	if device.MatchString(name) {
		name = "_" + name
	}
	if name == label && name != "" && !strings.HasSuffix(name, ".") {
		return name
	}
	return name + hashSuffix(label)
}

func hashSuffix(label string) string {
	sum := sha256.Sum256([]byte(label))
	return fmt.Sprintf("~%x", sum[:6])
}

// Names hands out the stems of the files in one folder. They differ even where
// the file system ignores letter case, and even for equal labels. The zero
// value is ready to use.
type Names struct{ taken map[string]int }

// Take returns FileName(label), with a number after it if that is taken.
func (n *Names) Take(label string) string {
	if n.taken == nil {
		n.taken = map[string]int{}
	}
	name := FileName(label)
	key := strings.ToLower(norm.NFC.String(name))
	if n.taken[key]++; n.taken[key] > 1 {
		return fmt.Sprintf("%s~%d", name, n.taken[key])
	}
	return name
}

package text

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestDecodeHidesEncodingsAndLineEndings(t *testing.T) {
	const clean = "name\nSão João €\n"
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8":            unicode.UTF8,
		"UTF-8 with BOM":   unicode.UTF8BOM,
		"UTF-16LE":         unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":         unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE, no BOM": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE, no BOM": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"Windows-1252":     charmap.Windows1252,
	} {
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			saved, _ := enc.NewEncoder().String(strings.ReplaceAll(clean, "\n", ending))
			if f, err := Decode("f", []byte(saved)); err != nil || f.Text != clean {
				t.Errorf("%s with %q: got %+v, %v", name, ending, f, err)
			}
		}
	}
	if f, err := Decode("f", []byte("São João, Paran\xe1")); err != nil || f.Text != "São João, Paraná" {
		t.Errorf("with a stray byte: got %+v, %v", f, err)
	}
	cyrillic, _ := charmap.Windows1251.NewEncoder().String("name\nМосква")
	if _, err := Decode("f", []byte(cyrillic)); err == nil || !strings.HasPrefix(err.Error(), "f:2: this text is in neither") {
		t.Error(err)
	}
	if _, err := Decode("f", []byte("ab\ncd\x00")); err == nil || !strings.HasPrefix(err.Error(), "f:2: this is not a text file") {
		t.Error(err)
	}
}

func TestNumbers(t *testing.T) {
	for word, want := range map[string]int64{"12": 12, "12.00": 12, "1e6": 1e6, "1_000_000": 1e6, "-3": -3, "010": 10, "9007199254740993": 1<<53 + 1} {
		if got, err := ParseInt(word, math.MinInt64, math.MaxInt64); err != nil || got != want {
			t.Errorf("%s: got %d, %v", word, got, err)
		}
	}
	for _, word := range []string{"", "1.5", "12.01", "1,000", "0x10", "NaN", "inf", "1e30", "_1", "1 2"} {
		if got, err := ParseInt(word, math.MinInt64, math.MaxInt64); err == nil {
			t.Errorf("%q was read as %d", word, got)
		}
	}
	for word, want := range map[string]time.Duration{
		"90s": 90 * time.Second, "1.5m": 90 * time.Second, "2h": 2 * time.Hour, "0.25": time.Second / 4,
		"1e3": 1000 * time.Second, "2 min": 2 * time.Minute, "1d": 24 * time.Hour, "500MS": time.Second / 2,
	} {
		if got, err := ParseDuration(word); err != nil || got != want {
			t.Errorf("%s: got %v, %v", word, got, err)
		}
	}
	for _, word := range []string{"0", "-1s", "soon", "1e30s", "1,5s"} {
		if got, err := ParseDuration(word); err == nil {
			t.Errorf("%q was read as %v", word, got)
		}
	}
}

func costsOf(source string) ([]float64, error) {
	table, err := ParseTable(&File{Name: "f", Text: source}, "instance", "cost")
	if err != nil {
		return nil, err
	}
	var costs []float64
	for _, row := range table.Rows {
		cost, err := row.Number("cost")
		if err != nil {
			return nil, err
		}
		costs = append(costs, cost)
	}
	return costs, nil
}

var savedTables = []string{
	"instance,cost\na,1234.5\nb,7\n",
	"My runs, May\n\nCOST; Instance\n1234,5;a\n;\n\n7;b",
	"instance\tcost\na\t1.234,5\nb\t7\n",
	"instance,cost,,\n\"a,1\",\"1,234.5\",,\ninstance,cost\nb,7e0\n",
	"instance,cost\na,1.2345E+03\nb,7.000E+00\n",
	"instance;cost\na;1,2345E+03\nb;7,000E+00\n",
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for _, source := range savedTables {
		if costs, err := costsOf(source); err != nil || !slices.Equal(costs, []float64{1234.5, 7}) {
			t.Errorf("%q: got %v, %v", source, costs, err)
		}
	}
	for source, want := range map[string]string{
		"instance;cost\na;1,234\n":    "f:2: cost: 1,234 could be a decimal or thousands",
		"instance,cost\na,12,5\n":     "f:2: the row has 3 cells",
		"instance,cost\na,1\nb\n":     "f:3: cost is empty",
		"title\ninstance,costs\n":     `f:2: the header has no column "cost"`,
		"instance,cost,Cost\na,1,2\n": "f:1: two columns",
		"instance,cost\n\"a,1\n":      "f:2: ",
	} {
		if _, err := costsOf(source); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}

func FuzzTable(f *testing.F) {
	for _, source := range savedTables {
		f.Add([]byte(source))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Decode("f", data)
		var costs []float64
		if err == nil {
			costs, err = costsOf(file.Text)
		}
		if placed, ok := errors.AsType[*Error](err); err != nil && (!ok || placed.Pos.File != "f") {
			t.Errorf("the error names no file: %v", err)
		}
		if slices.ContainsFunc(costs, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
			t.Errorf("read %v", costs)
		}
	})
}

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		pattern, name string
		want          bool
	}{
		{"v30*", "v30a", true}, {"v30", "v30a", false}, {"*[n=5?]", "gen1[n=51]", true},
		{"*a*b", "aab", true}, {"*a*b", "aba", false}, {"[ab]", "a", false}, {"?", "é", true},
	} {
		if Match(c.pattern, c.name) != c.want {
			t.Errorf("%+v", c)
		}
	}
	names := []string{"v100a", "v20", "w1", "v100", "v3"}
	if slices.SortFunc(names, CompareNatural); strings.Join(names, " ") != "v3 v20 v100 v100a w1" {
		t.Error(names)
	}
}

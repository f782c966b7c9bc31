package tsp

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/internal/text"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/problemtest"
)

var reader = problemtest.Reader{Problem: Problem}

const square = `NAME : square
TYPE : TSP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 30 0
3 30 40
4 0 40
EOF
`

func edited(old, by string) string { return strings.Replace(square, old, by, 1) }

func explicit(format, numbers string) string {
	return "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + format + "\nEDGE_WEIGHT_SECTION\n" + numbers
}

func fixed(edges string) string { return edited("EOF", "FIXED_EDGES_SECTION\n"+edges+"\n-1") }

func TestEveryMatrixFormat(t *testing.T) {
	want := [][]int32{{0, 1, 2, 4}, {1, 0, 3, 5}, {2, 3, 0, 6}, {4, 5, 6, 0}}
	for format, numbers := range map[string]string{
		"FULL_MATRIX":    "9999 1 2 4 1 1e30\n3 5 2 3 0 6\n4 5 6 -1",
		"UPPER_ROW":      "1 2 4 3 5 6",
		"LOWER_ROW":      "1 2 3 4 5 6",
		"UPPER_DIAG_ROW": "0 1 2 4 0 3 5 0 6 0",
		"LOWER_DIAG_ROW": "0 1 0 2 3 0 4 5 6 0",
		"UPPER_COL":      "1 2 3 4 5 6",
		"LOWER_COL":      "1 2 4 3 5 6",
		"UPPER_DIAG_COL": "0 1 0 2 3 0 4 5 6 0",
		"LOWER_DIAG_COL": "0 1 2 4 0 3 5 0 6 0",
	} {
		in := reader.Must(t, explicit(format, numbers)).(*Instance)
		for i, row := range want {
			if !slices.Equal(in.Cost.Row(i), row) {
				t.Errorf("%s: row %d is %v, want %v", format, i+1, in.Cost.Row(i), row)
			}
		}
	}
}

// ATT and GEO are also held to the published tours.
func TestEveryMetric(t *testing.T) {
	for _, c := range []struct {
		metric, a, b string
		want         int64
	}{
		{"EUC_2D", "0 0", "1.5 2", 3},
		{"EUC_2D", "0 0", "10 10", 14},
		{"CEIL_2D", "0 0", "10 10", 15},
		{"EUC_3D", "1 1 1", "3 4 7", 7},
		{"MAN_2D", "0 0", "-3.3 4.3", 8},
		{"MAN_3D", "0 0 0", "3 -4 5", 12},
		{"MAX_2D", "0 0", "3 -4.6", 5},
		{"MAX_3D", "0 0 0", "3 4 -9", 9},
		{"ATT", "0 0", "30 40", 16},
		{"GEO", "0 -0.30", "0 0.30", 112},
		{"XRAY1", "350 0 0", "10 5 7", 2000},
		{"XRAY2", "0 0 0", "10 15 2.3", 1000},
	} {
		in := reader.Must(t, "DIMENSION: 2\nEDGE_WEIGHT_TYPE: "+c.metric+"\nNODE_COORD_SECTION\n1 "+c.a+"\n2 "+c.b).(*Instance)
		if got := in.Cost.At(0, 1); got != c.want || in.Cost.At(1, 0) != got {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

var sameAsSquare = []string{
	strings.ToLower(square),
	strings.ReplaceAll(square, " : ", ":"),
	strings.ReplaceAll(strings.ReplaceAll(square, " ", "\t"), "\n", " \r\n\r\n"),
	edited("\nEOF\n", ""),
	edited("TSP", "TSP (M. Hofmeister)\nCOMMENT : one\nCOMMENT : two\nNODE_COORD_TYPE : TWOD_COORDS"),
	edited("SECTION", "SECTION :"),
	edited("1 0 0\n2 30 0", "2 3.0e+01 0\n1 0.0 0"),
	edited("DIMENSION : 4\n", "")[:len(square)-len("DIMENSION : 4\nEOF\n")] + "DIMENSION : 4",
	explicit("UPPER_ROW", "30 50 40\n40 50\n30\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 1\n3 2 2\n4 3 3"),
}

func TestFilesAsTheyAreFound(t *testing.T) {
	want := reader.Must(t, square).Digest()
	for _, file := range sameAsSquare {
		if in := reader.Must(t, file); in.Digest() != want || len(in.Describe().Points) != 4 || in.Describe().Warnings != nil {
			t.Errorf("%q reads as %+v", file, in)
		}
	}
}

func TestOddFilesGetAWarning(t *testing.T) {
	for file, want := range map[string]string{
		"DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0.1 0.2\n2 0.9 0.4": "scale the coordinates up",
		edited("4 0 40", "0 0 40"): "from 0",
		"TYPE: TSP\n" + explicit("FULL_MATRIX", "0 1 1 1 2 0 1 1 1 1 0 1 1 1 1 0"): "differ by direction",
	} {
		if got := reader.Must(t, file).Describe().Warnings; len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("%q: warnings %q, want %q", file, got, want)
		}
	}
}

var badFiles = map[string]string{
	"":                                     "f: the file has no DIMENSION",
	"1 2 3":                                `f:1: found "1 2 3", want a TSPLIB keyword`,
	edited(": 4", ": 2000000000"):          "f:3: DIMENSION: ",
	edited(": 4", ": 20000"):               "f:9: NODE_COORD_SECTION ends after 4 vertices",
	edited(": 4", ": 3"):                   `f:9: found "4" after the 3 vertices`,
	edited("TSP", "CVRP"):                  `f:2: the TYPE is "CVRP"`,
	edited("TSP", "TSP\nDIMENSION: 5"):     "f:4: DIMENSION is given twice",
	edited("EUC_2D", "EUC2D3"):             "f:4: cannot use the EDGE_WEIGHT_TYPE",
	edited("EUC_2D", "SPECIAL"):            "f:4: the formula of a SPECIAL",
	edited("2 30 0", "1 30 0"):             "f:7: vertex 1 is listed twice",
	edited("2 30 0", "2 30"):               "f:7: vertex 2 has 1 coordinates",
	edited("2 30 0", "2 30 0 5"):           "f:7: vertex 2 has more than 2",
	edited("2 30 0", "2 NaN 0"):            "f:7: a coordinate: ",
	edited("2 30 0", "2 1e300 0"):          "f:5: the distance between vertices 1 and 2 is above the limit",
	edited("EOF", "DEMAND_SECTION"):        "f:10: cannot use the section",
	edited("EOF", "EDGE_WEIGHT_SECTION"):   "f:10: the file lists costs",
	explicit("UPPER_ROW", "1 2 3\n4"):      "f:6: EDGE_WEIGHT_SECTION ends after 4 numbers",
	explicit("UPPER_ROW", "1 2 3 4 5 6 7"): `f:5: found "7" after the last cost`,
	explicit("UPPER_ROW", "1 2.5 3 4 5 6"): "f:5: the cost from vertex 1 to 3: ",
	explicit("UPPER_ROW", "1 2 -3 4 5 6"):  "f:5: the cost from vertex 1 to 4: ",
	explicit("UPPER_ROW", "3e9 2 3 4 5 6"): "f:5: the cost from vertex 1 to 2: ",
	strings.Replace(explicit("FULL_MATRIX", "0 1"), "4", "20000", 1): "f:5: EDGE_WEIGHT_SECTION ends after 2 numbers",
	fixed("1 1"):           "f:10: a fixed edge joins vertex 1 to itself",
	fixed("1 2\n1 3\n1 4"): "f:10: no tour can use all the fixed edges at vertex 1",
	fixed("1 2\n2 3\n3 1"): "f:10: the fixed edges close a cycle",
	fixed("1 2 3"):         "f:12: the last fixed edge has only one end",
}

func TestBadFiles(t *testing.T) { reader.Refuses(t, badFiles) }

func FuzzParse(f *testing.F) {
	reader.Fuzz(f, badFiles, append(sameAsSquare, fixed("3 1\n1 2"), fixed("1 2 2 3 3 4 4 1"), directed)...)
}

var directed = explicit("FULL_MATRIX", "0 1 0 9\n9 0 2 9\n9 9 0 3\n4 9 9 0\nFIXED_EDGES_SECTION\n2 3\n-1")

func TestCheck(t *testing.T) {
	for _, c := range []struct {
		file string
		tour []int
		cost int64
		rule string
	}{
		{square, []int{2, 3, 0, 1}, 140, ""},
		{square, []int{0, 1, 2}, 0, "vertex 4 is not visited"},
		{square, []int{0, 1, 2, 2}, 0, "vertex 3 is visited twice"},
		{square, []int{0, 1, 2, 4}, 0, "vertex 5 does not exist; the vertices are 1 to 4"},
		{square, nil, 0, "the tour is empty"},
		{fixed("1 3"), []int{0, 1, 3, 2}, 160, ""},
		{fixed("1 3"), []int{0, 1, 2, 3}, 0, "the tour does not use the fixed edge from vertex 1 to 3"},
		{directed, []int{0, 1, 2, 3}, 10, ""},
		{directed, []int{3, 2, 1, 0}, 0, "the tour does not use the fixed edge from vertex 2 to 3"},
	} {
		cost, err := reader.Must(t, c.file).Check(problems.Solution{Tour: c.tour})
		if cost != c.cost || (err == nil) != (c.rule == "") || err != nil && err.Error() != c.rule {
			t.Errorf("%v: got %d, %v; want %d, %s", c.tour, cost, err, c.cost, c.rule)
		}
	}
	if reader.Must(t, fixed("1 3")).Digest() == reader.Must(t, square).Digest() {
		t.Error("a fixed edge leaves the digest as it was")
	}
}

// tourFiles gives the error for each, or "" if it holds the tour 1 3 2.
var tourFiles = map[string]string{
	"1 3 2":                                  "",
	"[1, 3, 2]\n":                            "",
	"1\n3\n2\n-1\nEOF":                       "",
	"TYPE : TOUR\nTOUR_SECTION\n1 3 2 -1 -1": "",
	"DIMENSION: 9\nTOUR_SECTION: 1 3 2\n-1":  "",
	"DIMENSION: 3\ntour_section\n1\n3\n2":    "",
	"DIMENSION: 9\nTOUR_SECTION\n1\n3\n2":    "f:5: the tour ends without -1 after 3 vertices",
	"TOUR_SECTION\n1 3 2 -1\n1 2 3 -1":       `f:3: found "1" after the first tour`,
	"0 2 1":                                  "f:1: there is no vertex 0",
	"1 3 x":                                  "f:1: a vertex: ",
	"":                                       "f:1: the tour has no vertices",
	"NAME: a tour that has lost its vertices": "f: the file has no TOUR_SECTION",
}

func TestTourFiles(t *testing.T) {
	for file, want := range tourFiles {
		tour, err := ParseTour(&text.File{Name: "f", Text: file})
		if want == "" && (err != nil || !slices.Equal(tour, []int{0, 2, 1})) || want != "" && (err == nil || !strings.HasPrefix(err.Error(), want)) {
			t.Errorf("%q: got %v, %v; want %q", file, tour, err, want)
		}
	}
}

func FuzzParseTour(f *testing.F) {
	for file := range tourFiles {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		tour, err := ParseTour(&text.File{Name: "f", Text: file})
		if _, placed := errors.AsType[*text.Error](err); !placed && (err != nil || len(tour) == 0 || slices.Min(tour) < 0) {
			t.Fatalf("got %v, %v", tour, err)
		}
	})
}

func TestTSPLIB(t *testing.T) {
	dir, optima := publicdata.Path(t, "tsplib"), map[string]problemtest.Reference{}
	for _, r := range problemtest.References(t, "tsp") {
		optima[r.Instance] = r
	}
	files, _ := filepath.Glob(filepath.Join(dir, "*tsp"))
	tours, _ := filepath.Glob(filepath.Join(dir, "*.opt.tour"))
	confirmed := 0
	for _, path := range files {
		in, err := Problem.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if warnings := in.Describe().Warnings; warnings != nil {
			t.Errorf("%s: %q", path, warnings)
		}
		if in.Size() < 100 {
			reader.RoundTrip(t, in)
		}
		stem := strings.TrimSuffix(path, filepath.Ext(path))
		if !slices.Contains(tours, stem+".opt.tour") {
			continue
		}
		file, err := text.ReadFile(stem + ".opt.tour")
		if err != nil {
			t.Fatal(err)
		}
		optimum := optima[filepath.Base(stem)]
		if optimum.Tour, err = ParseTour(file); err != nil {
			t.Fatal(err)
		}
		optimum.Confirm(t, in)
		confirmed++
	}
	if len(files) < len(optima) || confirmed != len(tours) || confirmed == 0 {
		t.Errorf("read %d files for %d optima, and %d of %d tours", len(files), len(optima), confirmed, len(tours))
	}
}

// The TSPLIB document gives these lengths of the tour 1, 2, … n, to test readers by.
func TestCanonicalTours(t *testing.T) {
	for name, length := range map[string]int64{"pcb442": 221440, "gr666": 423710, "att532": 309636} {
		in, err := Problem.ReadFile(publicdata.Path(t, "tsplib", name+".tsp"))
		if err != nil {
			t.Fatal(err)
		}
		canonical := problemtest.Reference{Instance: name, Cost: length}
		for v := range in.Size() {
			canonical.Tour = append(canonical.Tour, v)
		}
		canonical.Confirm(t, in)
	}
}

package cars

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tourbench/tourbench/internal/publicdata"
	"github.com/tourbench/tourbench/problems"
	"github.com/tourbench/tourbench/problems/internal/problemtest"
)

var reader = problemtest.Reader{Problem: Problem}

const explicit = `NAME : three
TYPE : CaRS
DIMENSION : 3
CARS_NUMBER : 2
EDGE_WEIGHT_TYPE : EXPLICIT
EDGE_WEIGHT_FORMAT : FULL_MATRIX
EDGE_WEIGHT_SECTION
0
0 1 2
1 0 4
2 4 0
1
0 10 20
10 0 40
20 40 0
RETURN_RATE_SECTION
0
0 100 200
300 0 400
500 600 0
1
0 1000 2000
3000 0 4000
5000 6000 0
EOF
`

const euclidean = `TYPE : CaRS
DIMENSION : 3
CARS_NUMBER : 1
EDGE_WEIGHT_TYPE : EUC_2D
EDGE_WEIGHT_FORMAT : VECTOR
NODE_COORD_SECTION
0 0 0
1 3 4
2 0 9.9
EDGE_WEIGHT_SECTION
0
1 2 5
RETURN_RATE_SECTION
0
7 8 9
`

func edited(file, old, by string) string { return strings.Replace(file, old, by, 1) }

func TestCheck(t *testing.T) {
	in := reader.Must(t, explicit)
	for _, c := range []struct {
		tour, cars      []int
		cost, violation int64
		rule            string
	}{
		{[]int{0, 1, 2}, []int{0, 0, 0}, 7, 0, ""},
		{[]int{0, 1, 2}, []int{0, 1, 1}, 3161, 0, ""},
		{[]int{0, 2, 1}, []int{1, 1, 0}, 1361, 0, ""},
		{[]int{0, 1, 2}, []int{0, 1, 0}, 0, 1, "car 1 is rented again at city 3"},
		{[]int{1, 2, 0}, []int{0, 0, 0}, 0, 0, "the tour starts at city 2"},
		{[]int{0, 1}, []int{0, 0}, 0, 0, "vertex 3"},
		{[]int{0, 1, 1}, []int{0, 0, 0}, 0, 0, "vertex 2"},
		{[]int{0, 1, 2}, nil, 0, 0, "the solution has no cars"},
		{[]int{0, 1, 2}, []int{0, 0}, 0, 0, "the solution gives cars for 2 legs"},
		{[]int{0, 1, 2}, []int{0, 0, 2}, 0, 0, "car 3 does not exist"},
		{[]int{0, 1, 2}, []int{-1, 0, 0}, 0, 0, "car 0 does not exist"},
	} {
		cost, err := in.Check(problems.Solution{Tour: c.tour, Cars: c.cars})
		var violation int64
		if broken, ok := errors.AsType[*problems.Infeasible](err); ok {
			violation = broken.Violation
		}
		if cost != c.cost || violation != c.violation || (err == nil) != (c.rule == "") || err != nil && !strings.Contains(err.Error(), c.rule) {
			t.Errorf("%v in %v: got %d, %d, %v; want %d, %d, %s", c.tour, c.cars, cost, violation, err, c.cost, c.violation, c.rule)
		}
	}
}

func TestEuclideanCosts(t *testing.T) {
	withBonuses := edited(euclidean, "0 0 0\n1 3 4\n2 0 9.9", "1 0 0 50\n2 3 4 60\n3 0 9.9 70")
	for _, file := range []string{euclidean, withBonuses} {
		in := reader.Must(t, file).(*Instance)
		for city, want := range [][]int32{{0, 7, 14, 0, 58, 60}, {7, 0, 12, 62, 0, 66}, {14, 12, 0, 68, 70, 0}} {
			if got := slices.Concat(in.Travel[0].Row(city), in.Fee[0].Row(city)); !slices.Equal(got, want) {
				t.Errorf("the costs and fees from city %d are %v, want %v", city+1, got, want)
			}
		}
	}
}

func TestDigestCoversWhatDecidesTheCost(t *testing.T) {
	clean := reader.Must(t, explicit).Digest()
	for file, same := range map[string]bool{
		strings.ReplaceAll(strings.ReplaceAll(explicit, " ", "\t"), "\n", "\t\r\n\r\n"): true,
		strings.ToLower(explicit):                                      true,
		edited(explicit, "EOF\n", "BONUS_SATISFACTION_SECTION\n1 2 3"): true,
		edited(explicit, "0 1 2\n1 0", "0 1\n2 1 9999"):                true,
		edited(explicit, "0 1 2", "0 1 3"):                             false,
		edited(explicit, "6000", "6001"):                               false,
	} {
		if got := reader.Must(t, file).Digest() == clean; got != same {
			t.Errorf("%q: the digest is the same: %v", file, got)
		}
	}
}

func TestAFeeFromHomeToHomeIsDroppedWithAWarning(t *testing.T) {
	in := reader.Must(t, edited(explicit, "0 100 200", "9 100 200"))
	if in.Digest() != reader.Must(t, explicit).Digest() || len(in.Describe().Warnings) != 1 {
		t.Errorf("digest %s, warnings %q", in.Digest(), in.Describe().Warnings)
	}
}

var badFiles = map[string]string{
	edited(explicit, "CaRS", "TSP"):              `f:2: the TYPE is "TSP", want CaRS`,
	edited(explicit, ": 3", ": 2000000000"):      "f:3: ",
	edited(explicit, ": 3", ": 20000"):           "f:3: 20000 cities and 2 cars make",
	edited(explicit, ": 3", ": 9000"):            "f:15: EDGE_WEIGHT_SECTION ends after 19 of the 9000 × 9000 numbers of car 1",
	edited(explicit, ": 2", ": 0"):               "f:4: ",
	edited(explicit, ": 2", ": 3"):               "f:15: EDGE_WEIGHT_SECTION ends after 2 cars",
	edited(explicit, ": 2", ": 1"):               `f:12: found "1" after the 1 cars`,
	edited(explicit, "FULL_MATRIX", "UPPER_ROW"): `f:6: the EDGE_WEIGHT_FORMAT is "UPPER_ROW"`,
	edited(explicit, "1 0 4", "1 0"):             `f:13: found "0", want 1, the number that opens the next car's block`,
	edited(explicit, "1 0 4", "1 0 -4"):          "f:10: the cost of car 1 from city 2 to 3: ",
	edited(explicit, "4000", "4.5"):              "f:23: the fee of car 2 from city 2 to 3: ",
	edited(explicit, "5000 6000 0\n", ""):        "f:23: RETURN_RATE_SECTION ends after 6 of the 3 × 3 numbers of car 2",
	edited(euclidean, "1 3 4", "2 3 4"):          "f:8: found the city numbered 2, want 1",
	edited(euclidean, "1 3 4", "1 3"):            "f:8: a city's line must hold",
	edited(euclidean, "2 0 9.9\n", ""):           "f:8: NODE_COORD_SECTION ends after 2 cities",
	edited(euclidean, "9.9", "1e300"):            "f: the cost or fee of car 1 between cities 1 and 3 is above the limit",
	edited(euclidean, "7 8 9", "7 8"):            "f:15: RETURN_RATE_SECTION ends after 2 of the 3 numbers of car 1",
	edited(euclidean, "7 8 9", "7 8 2000000000"): "f: the cost or fee of car 1 between cities 1 and 3 is above the limit",
}

func TestBadFiles(t *testing.T) { reader.Refuses(t, badFiles) }

func FuzzParse(f *testing.F) { reader.Fuzz(f, badFiles, explicit, euclidean) }

func TestTheAuthorsFiles(t *testing.T) {
	digests, twins := map[string]string{}, 0
	for set, count := range map[string]int{"carslib": 20, "carslib-quota": 67} {
		dir := publicdata.Path(t, set)
		files, err := os.ReadDir(dir)
		if err != nil || len(files) != count {
			t.Fatalf("%s has %d files, want %d: %v", set, len(files), count, err)
		}
		for _, file := range files {
			in, err := Problem.ReadFile(filepath.Join(dir, file.Name()))
			if err != nil {
				t.Fatal(err)
			}
			if warnings := in.Describe().Warnings; warnings != nil {
				t.Errorf("%s: %q", file.Name(), warnings)
			}
			reader.RoundTrip(t, in)
			stem := strings.TrimSuffix(file.Name(), filepath.Ext(file.Name()))
			if digests[stem] == in.Digest() {
				twins++
			}
			digests[stem] = in.Digest()
		}
	}
	if twins != 5 {
		t.Errorf("%d files are the same with and without bonuses, want 5", twins)
	}
}

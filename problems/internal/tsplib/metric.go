package tsplib

import (
	"math"

	"github.com/tourbench/tourbench/problems"
)

// position holds two or three coordinates.
type position [3]float64

// metric is an EDGE_WEIGHT_TYPE that has a formula. Its distance is a whole
// number. Products are wrapped in float64 so that no machine fuses them, which
// could round a distance the other way.
type metric struct {
	name     string
	axes     int
	distance func(a, b position) float64
}

var metrics = []metric{
	{"EUC_2D", 2, euclidean},
	{"EUC_3D", 3, euclidean},
	{"CEIL_2D", 2, func(a, b position) float64 { return math.Ceil(math.Sqrt(squared(a, b))) }},
	{"MAN_2D", 2, manhattan},
	{"MAN_3D", 3, manhattan},
	{"MAX_2D", 2, maximum},
	{"MAX_3D", 3, maximum},
	{"ATT", 2, func(a, b position) float64 { return math.Ceil(math.Sqrt(squared(a, b) / 10)) }},
	{"GEO", 2, geographical},
	{"XRAY1", 3, diffractometer(1, 1, 1)},
	{"XRAY2", 3, diffractometer(1.25, 1.5, 1.15)},
}

// Euclidean is the EUC_2D cost between two points.
func Euclidean(a, b problems.Point) int64 {
	return int64(euclidean(position{a.X, a.Y}, position{b.X, b.Y}))
}

func nearest(x float64) float64 { return math.Floor(x + 0.5) }

func gaps(a, b position) (x, y, z float64) {
	return math.Abs(a[0] - b[0]), math.Abs(a[1] - b[1]), math.Abs(a[2] - b[2])
}

func squared(a, b position) float64 {
	x, y, z := gaps(a, b)
	return float64(x*x) + float64(y*y) + float64(z*z)
}

func euclidean(a, b position) float64 { return nearest(math.Sqrt(squared(a, b))) }

func manhattan(a, b position) float64 {
	x, y, z := gaps(a, b)
	return nearest(x + y + z)
}

func maximum(a, b position) float64 {
	x, y, z := gaps(a, b)
	return nearest(max(x, y, z))
}

// geographical takes latitude and longitude as DDD.MM and gives kilometres.
func geographical(a, b position) float64 {
	const earthRadius = 6378.388
	q1 := math.Cos(radians(a[1]) - radians(b[1]))
	q2 := math.Cos(radians(a[0]) - radians(b[0]))
	q3 := math.Cos(radians(a[0]) + radians(b[0]))
	cosine := (float64((1+q1)*q2) - float64((1-q1)*q3)) / 2
	return math.Floor(float64(earthRadius*math.Acos(max(-1, min(cosine, 1)))) + 1)
}

func radians(degreesAndMinutes float64) float64 {
	const pi = 3.141592 // the published optima depend on these digits
	degrees := math.Trunc(degreesAndMinutes)
	return pi * (degrees + 5*(degreesAndMinutes-degrees)/3) / 180
}

// diffractometer is the time, in hundredths, that three motors of the given
// speeds take to move together. The first axis turns full circle.
func diffractometer(phi, chi, twoTheta float64) func(a, b position) float64 {
	return func(a, b position) float64 {
		x, y, z := gaps(a, b)
		return nearest(float64(100 * max(min(x, math.Abs(x-360))/phi, y/chi, z/twoTheta)))
	}
}

package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Point is a place in the units of the data. An infinite coordinate stands for
// the end of the axis.
type Point struct{ X, Y float64 }

// Mark is something drawn in a panel. A mark leaves out what the eye could not
// tell apart, so the size of a file does not grow with the data.
type Mark interface {
	points() []Point // that the axes must span
	draw(area)
}

// area is the part of a panel between its axes.
type area struct {
	draw.Canvas
	x, y func(float64) vg.Length
}

func (a area) at(p Point) vg.Point { return vg.Point{X: a.x(p.X), Y: a.y(p.Y)} }

// spaced places the points that are some distance from the one kept before.
func (a area) spaced(points []Point, distance vg.Length) (kept []vg.Point) {
	for _, p := range points {
		at := a.at(p)
		if len(kept) > 0 {
			if d := at.Sub(kept[len(kept)-1]); d.Dot(d) < distance*distance {
				continue
			}
		}
		kept = append(kept, at)
	}
	return kept
}

// trace places the corners of a line that can be seen, and its end.
func (a area) trace(points []Point, steps bool) []vg.Point {
	if len(points) == 0 {
		return nil
	}
	corners := append(a.spaced(points, 0.7), a.at(points[len(points)-1]))
	if steps {
		stairs := []vg.Point{corners[0]}
		for i, corner := range corners[1:] {
			stairs = append(stairs, vg.Point{X: corner.X, Y: corners[i].Y}, corner)
		}
		corners = stairs
	}
	return slices.Compact(corners)
}

// Line joins points.
type Line struct {
	Points []Point
	Style  Style
	Steps  bool // it keeps each height until the next point
	// Markers are the places where a marker may go; crowded ones are left out.
	Markers []Point
}

func (l Line) points() []Point { return l.Points }

func (l Line) draw(a area) {
	if corners := a.trace(l.Points, l.Steps); len(corners) > 1 {
		a.StrokeLines(l.Style.line(), corners)
	}
	for _, at := range a.spaced(l.Markers, min(26, a.Size().X/9)) {
		l.Style.marker(a.Canvas, at)
	}
}

// Dots puts a marker on each point.
type Dots struct {
	Points []Point
	Style  Style
}

func (d Dots) points() []Point { return d.Points }

func (d Dots) draw(a area) {
	taken := map[[2]int]bool{}
	for _, p := range d.Points {
		at := a.at(p)
		if cell := [2]int{int(at.X / d.Style.radius), int(at.Y / d.Style.radius)}; !taken[cell] {
			taken[cell] = true
			d.Style.marker(a.Canvas, at)
		}
	}
}

// Band shades what lies between two lines.
type Band struct {
	Low, High []Point
	Style     Style
}

func (b Band) points() []Point { return slices.Concat(b.Low, b.High) }

func (b Band) draw(a area) {
	back := a.trace(b.High, false)
	slices.Reverse(back)
	a.FillPolygon(b.Style.tint(36), append(a.trace(b.Low, false), back...))
}

// Bar is an upright interval with a cap at each end.
type Bar struct {
	X, Low, High float64
	Style        Style
}

func (b Bar) points() []Point { return []Point{{b.X, b.Low}, {b.X, b.High}} }

func (b Bar) draw(a area) {
	x, low, high := a.x(b.X), a.y(b.Low), a.y(b.High)
	a.StrokeLines(b.Style.solid(0.7), segment(x, low, x, high), segment(x-3, low, x+3, low), segment(x-3, high, x+3, high))
}

func segment(x0, y0, x1, y1 vg.Length) []vg.Point { return []vg.Point{{X: x0, Y: y0}, {X: x1, Y: y1}} }

// Box is a box plot that lies along a row.
type Box struct {
	Row float64
	// Values are the lower whisker, the three quartiles and the upper whisker.
	Values   [5]float64
	Outliers []float64
	Style    Style
}

func (b Box) along(values []float64) []Point {
	points := make([]Point, len(values))
	for i, v := range values {
		points[i] = Point{v, b.Row}
	}
	return points
}

// points has only the extreme outliers, so that the boxes decide on the scale.
func (b Box) points() []Point {
	if len(b.Outliers) == 0 {
		return b.along(b.Values[:])
	}
	return b.along(append(b.Values[:], slices.Min(b.Outliers), slices.Max(b.Outliers)))
}

func (b Box) draw(a area) {
	y := a.y(b.Row)
	half := min(8, 0.6*(a.y(b.Row+0.5)-y))
	var x [5]vg.Length
	for i, v := range b.Values {
		x[i] = a.x(v)
	}
	box := rectangle(x[1], y-half, x[3], y+half).Path()
	a.SetColor(b.Style.tint(60))
	a.Fill(box)
	a.StrokeLines(b.Style.solid(0.8), segment(x[0], y, x[1], y), segment(x[3], y, x[4], y),
		segment(x[0], y-half/2, x[0], y+half/2), segment(x[4], y-half/2, x[4], y+half/2))
	a.Stroke(box)
	a.StrokeLines(b.Style.solid(2), segment(x[2], y-half, x[2], y+half))
	b.Style.radius = 1.6
	Dots{b.along(b.Outliers), b.Style}.draw(a)
}

// Tile is a cell of a heat map, between two axes of names.
type Tile struct {
	Column, Row int
	Share       float64 // its place on the Shade; NaN for no value
	Text        string  // drawn if it fits
	Framed      bool
}

func (t Tile) points() []Point { return nil }

func (t Tile) draw(a area) {
	x, y := float64(t.Column), float64(t.Row)
	cell := rectangle(a.x(x-0.5)+0.3, a.y(y-0.5)+0.3, a.x(x+0.5)-0.3, a.y(y+0.5)-0.3)
	if !math.IsNaN(t.Share) {
		a.SetColor(Shade(t.Share))
		a.Fill(cell.Path())
	}
	style := textStyle(smallSize, draw.XCenter, draw.YCenter)
	if t.Share > 0.6 {
		style.Color = color.White
	}
	if t.Framed {
		a.SetLineStyle(draw.LineStyle{Color: style.Color, Width: 1})
		a.Stroke(draw.Crop(draw.Canvas{Rectangle: cell}, 1.5, -1.5, 1.5, -1.5).Path())
	}
	if cell.Size().Y > smallSize+2 && cell.Size().X > style.Width(t.Text)+2 {
		a.FillText(style, a.at(Point{x, y}).Add(vg.Point{Y: 1}), t.Text)
	}
}

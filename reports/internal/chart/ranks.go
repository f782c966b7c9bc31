package chart

import (
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Ranks is a critical-difference diagram: a scale of ranks, a line from it to
// each label, and bars across the lines that belong together.
type Ranks struct {
	Places   []Place // from the least rank
	Critical float64
	Bars     [][2]int // the first and last of the Places that each joins
}

// Place is a label at a rank.
type Place struct {
	Label string
	Rank  float64
	Style Style
}

const (
	aboveScale = vg.Length(40) // for the critical difference and the numbers
	barPitch   = vg.Length(5)
	rankRoom   = vg.Length(26) // for a rank beside its label
)

type ranksLayout struct {
	*Ranks
	labels       []string
	side         vg.Length // the width of the labels on each side
	row, height  vg.Length
	placesOnLeft int
}

func (r *Ranks) layOut(width vg.Length) ranksLayout {
	l := ranksLayout{Ranks: r, placesOnLeft: (len(r.Places) + 1) / 2}
	for _, place := range r.Places {
		label := wrap(place.Label, smallSize, 0.26*width, 3)
		l.labels = append(l.labels, label)
		l.side, l.row = max(l.side, textWidth(label, smallSize)+4), max(l.row, textHeight(label, smallSize)+6, 18)
	}
	l.height = aboveScale + gap + vg.Length(len(r.Bars))*barPitch + vg.Length(l.placesOnLeft)*l.row
	return l
}

func (l ranksLayout) draw(c draw.Canvas) {
	n := len(l.Places)
	left, right, scale := c.Min.X+l.side+rankRoom, c.Max.X-l.side-rankRoom, c.Max.Y-aboveScale
	unit := (right - left) / vg.Length(max(float64(n-1), l.Critical))
	x := func(rank float64) vg.Length { return left + unit*vg.Length(rank-1) }
	thin := Ink.solid(0.6)

	top, end := c.Max.Y-14, x(1+l.Critical)
	c.StrokeLines(thin, segment(left, top, end, top), segment(left, top-2, left, top+2), segment(end, top-2, end, top+2))
	write(c, "CD = "+Number(l.Critical, 3), vg.Point{X: (left + end) / 2, Y: top + 3}, smallSize, draw.XCenter, draw.YBottom)
	c.StrokeLine2(thin, left, scale, x(float64(n)), scale)
	for rank := 1; rank <= n; rank++ {
		at := x(float64(rank))
		c.StrokeLine2(thin, at, scale, at, scale+4)
		if (rank-1)%(1+int(12/unit)) == 0 {
			write(c, strconv.Itoa(rank), vg.Point{X: at, Y: scale + 6}, smallSize, draw.XCenter, draw.YBottom)
		}
	}

	first := scale - gap - vg.Length(len(l.Bars))*barPitch - l.row/2
	pitch := min(l.row, (first-c.Min.Y)/(vg.Length(l.placesOnLeft)-0.5))
	for i, place := range l.Places {
		row, edge, away, inner, outer := i, left-rankRoom, vg.Length(-3), draw.XLeft, draw.XRight
		if i >= l.placesOnLeft {
			row, edge, away, inner, outer = n-1-i, right+rankRoom, 3, draw.XRight, draw.XLeft
		}
		at, y := x(place.Rank), first-vg.Length(row)*pitch
		c.StrokeLines(place.Style.line(), []vg.Point{{X: at, Y: scale}, {X: at, Y: y}, {X: edge, Y: y}})
		place.Style.marker(c, vg.Point{X: at, Y: scale})
		write(c, strconv.FormatFloat(place.Rank, 'f', 2, 64), vg.Point{X: edge - away, Y: y + 2}, smallSize-1, inner, draw.YBottom)
		write(c, l.labels[i], vg.Point{X: edge + away, Y: y + 1}, smallSize, outer, draw.YCenter)
	}
	for i, bar := range l.Bars {
		y := scale - gap - vg.Length(i)*barPitch
		c.StrokeLine2(Ink.solid(2.4), x(l.Places[bar[0]].Rank)-2.5, y, x(l.Places[bar[1]].Rank)+2.5, y)
	}
}

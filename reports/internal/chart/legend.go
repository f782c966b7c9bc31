package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Entry is a line of the legend.
type Entry struct {
	Label        string
	Style        Style
	Line, Marker bool        // which parts of the Style it shows
	Fill         color.Color // if set, it shows a patch of this
}

const sampleWidth = vg.Length(34)

// legend fills its columns from the top, one after another.
type legend struct {
	entries []Entry // with their labels wrapped
	rows    []vg.Length
	columns []vg.Length
	height  vg.Length
}

func layOutLegend(entries []Entry, width vg.Length) legend {
	if len(entries) == 0 {
		return legend{}
	}
	room := width
	if len(entries) > 4 && width > 12*vg.Centimeter {
		room /= 2
	}
	l := legend{height: gap / 2}
	var widths []vg.Length
	for _, e := range entries {
		e.Label = wrap(e.Label, smallSize, room-sampleWidth-2*gap, 3)
		l.entries, widths = append(l.entries, e), append(widths, sampleWidth+textWidth(e.Label, smallSize)+2*gap)
	}
	rows := 0
	for l.columns == nil || sum(l.columns) > width && rows < len(entries) {
		rows++
		l.columns = make([]vg.Length, (len(entries)+rows-1)/rows)
		for i, w := range widths {
			l.columns[i/rows] = max(l.columns[i/rows], w)
		}
	}
	l.rows = make([]vg.Length, rows)
	for i, e := range l.entries {
		l.rows[i%rows] = max(l.rows[i%rows], textHeight(e.Label, smallSize)+3)
	}
	l.height += sum(l.rows)
	return l
}

func sum(lengths []vg.Length) (total vg.Length) {
	for _, length := range lengths {
		total += length
	}
	return total
}

// draw puts the legend at the foot of the canvas.
func (l legend) draw(c draw.Canvas) {
	for i, e := range l.entries {
		row, column := i%len(l.rows), i/len(l.rows)
		x := c.Center().X - sum(l.columns)/2 + gap + sum(l.columns[:column])
		y := c.Min.Y + sum(l.rows[row:]) - l.rows[row]/2
		if e.Fill != nil {
			c.SetColor(e.Fill)
			c.Fill(rectangle(x+sampleWidth/2, y-4, x+sampleWidth, y+4).Path())
		}
		if e.Line {
			c.StrokeLine2(e.Style.line(), x, y, x+sampleWidth, y)
		}
		if e.Marker {
			e.Style.marker(c, vg.Point{X: x + sampleWidth - 4, Y: y})
		}
		write(c, e.Label, vg.Point{X: x + sampleWidth + 4, Y: y + 1}, smallSize, draw.XLeft, draw.YCenter)
	}
}

package chart

import (
	"bytes"
	"errors"
	"image/png"
	"maps"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const dotsPerInch = 200

// Pictures is a figure in each format. Equal figures give equal bytes.
type Pictures struct {
	SVG, PNG, PDF []byte
	// Missing holds the characters that PNG and PDF cannot show.
	Missing []rune
}

// Render draws a figure, which must have a panel.
func (f *Figure) Render() (Pictures, error) {
	l := f.layOut()
	missing := map[rune]bool{}
	vector, document := newSVG(l.size), newPDF(l.size)
	raster := vgimg.NewWith(vgimg.UseWH(l.size.X, l.size.Y), vgimg.UseDPI(dotsPerInch))
	l.draw(vg.MultiCanvas(vector, inFont{raster, missing}, inFont{document, missing}))

	var image, pdf bytes.Buffer
	svg, err := vector.bytes()
	err = errors.Join(err, (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&image, raster.Image()), document.doc.Output(&pdf))
	return Pictures{svg, image.Bytes(), pdf.Bytes(), slices.Sorted(maps.Keys(missing))}, err
}

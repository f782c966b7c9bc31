package chart

import (
	"bytes"
	"errors"
	"image/png"
	"maps"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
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
	vector, document := vgsvg.New(l.size.X, l.size.Y), newPDF(l.size)
	raster := vgimg.NewWith(vgimg.UseWH(l.size.X, l.size.Y), vgimg.UseDPI(dotsPerInch))
	l.draw(vg.MultiCanvas(vector, inFont{raster, missing}, inFont{document, missing}))

	var svg, image, pdf bytes.Buffer
	_, err := vector.WriteTo(&svg)
	err = errors.Join(err, (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&image, raster.Image()), document.doc.Output(&pdf))
	return Pictures{portable(svg.Bytes()), image.Bytes(), pdf.Bytes(), slices.Sorted(maps.Keys(missing))}, err
}

// portable drops the prologue, so that a page can hold the picture, and names
// the fonts that have the same widths as ours.
func portable(svg []byte) []byte {
	svg = svg[max(0, bytes.Index(svg, []byte("<svg"))):]
	return bytes.ReplaceAll(svg, []byte(`style="font-family:Liberation Sans;font-variant:normal;font-weight:normal;font-style:normal;`),
		[]byte(`style="font-family:Liberation Sans,Arial,Helvetica,sans-serif;`))
}

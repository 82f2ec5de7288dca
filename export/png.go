package export

import (
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"

	"github.com/pushpull3d/pushpull/internal/render"
	"github.com/pushpull3d/pushpull/tessellate"
)

// Picture draws the part from the front right and above, fitted to the size in
// pixels, on a transparent background. It needs no display.
func Picture(v *tessellate.View, width, height int) *image.RGBA {
	return render.Draw(v, render.Options{Width: width, Height: height})
}

// PNG writes the part's [Picture], 1024 by 768 pixels, on a pale background.
func PNG(w io.Writer, v *tessellate.View) error {
	part := Picture(v, 1024, 768)
	page := image.NewRGBA(part.Rect)
	draw.Draw(page, page.Rect, image.NewUniform(color.RGBA{R: 244, G: 246, B: 249, A: 255}), image.Point{}, draw.Src)
	draw.Draw(page, page.Rect, part, image.Point{}, draw.Over)
	return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, page)
}

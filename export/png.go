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

// PNG writes a picture of the part from the front right and above, 1024 by 768 pixels,
// on a pale background. It needs no display.
func PNG(w io.Writer, v *tessellate.View) error {
	part := render.Draw(v, render.Options{Width: 1024, Height: 768})
	page := image.NewRGBA(part.Rect)
	draw.Draw(page, page.Rect, image.NewUniform(color.RGBA{R: 244, G: 246, B: 249, A: 255}), image.Point{}, draw.Src)
	draw.Draw(page, page.Rect, part, image.Point{}, draw.Over)
	return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, page)
}

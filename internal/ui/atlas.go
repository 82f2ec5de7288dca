package ui

import (
	"image"
	"image/draw"
)

const atlasSize = 2048

// Atlas holds glyphs and icons, rasterised at the size at which they are shown.
type Atlas struct {
	Mask *image.Alpha

	changed    image.Rectangle
	glyphs     map[glyphKey]sprite
	icons      map[iconKey]sprite
	next       image.Point
	rowHeight  int
	overflowed bool
}

type sprite struct {
	area   image.Rectangle // in the mask
	offset image.Point     // of its corner from its origin
}

func newAtlas() *Atlas {
	a := &Atlas{Mask: image.NewAlpha(image.Rect(0, 0, atlasSize, atlasSize))}
	a.clear()
	return a
}

func (a *Atlas) clear() {
	*a = Atlas{Mask: a.Mask, changed: a.changed, glyphs: map[glyphKey]sprite{}, icons: map[iconKey]sprite{}}
}

// TakeChanged returns the part of the mask written since it was last called.
func (a *Atlas) TakeChanged() image.Rectangle {
	changed := a.changed
	a.changed = image.Rectangle{}
	return changed
}

// add copies in a mask whose origin is (0, 0).
func (a *Atlas) add(mask *image.Alpha) sprite {
	size := mask.Rect.Size()
	if a.next.X+size.X > atlasSize {
		a.next, a.rowHeight = image.Pt(0, a.next.Y+a.rowHeight+1), 0
	}
	area := image.Rectangle{Min: a.next, Max: a.next.Add(size)}
	if !area.In(a.Mask.Rect) {
		a.overflowed = true
		return sprite{}
	}
	draw.Draw(a.Mask, area, mask, mask.Rect.Min, draw.Src)
	a.next.X += size.X + 1
	a.rowHeight = max(a.rowHeight, size.Y)
	a.changed = a.changed.Union(area)
	return sprite{area: area, offset: mask.Rect.Min}
}

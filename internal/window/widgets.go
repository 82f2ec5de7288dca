//go:build cgo

package window

import (
	"image"
	"slices"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"github.com/pushpull3d/pushpull/internal/ui"
)

// mostPictures is how many images stay on the graphics card after they were last drawn.
const mostPictures = 64

type widgetRenderer struct {
	program  program
	vertices vertexArray
	atlas    uint32
	atlasOf  *ui.Atlas
	pictures map[*image.RGBA]uint32
	shown    ui.DrawList
}

func newWidgetRenderer() (*widgetRenderer, error) {
	p, err := link("widget.vert", "widget.frag")
	if err != nil {
		return nil, err
	}
	r := &widgetRenderer{
		program: p, vertices: newVertexArray(),
		atlas: newTexture(gl.NEAREST, gl.NEAREST), pictures: map[*image.RGBA]uint32{},
	}
	var v ui.Vertex
	const stride = unsafe.Sizeof(v)
	floatAttribute(0, 2, stride, unsafe.Offsetof(v.At))
	floatAttribute(1, 2, stride, unsafe.Offsetof(v.UV))
	floatAttribute(2, 4, stride, unsafe.Offsetof(v.Shape))
	floatAttribute(3, 1, stride, unsafe.Offsetof(v.Paint))
	gl.EnableVertexAttribArray(4)
	gl.VertexAttribPointerWithOffset(4, 4, gl.UNSIGNED_BYTE, true, int32(stride), unsafe.Offsetof(v.Colour))
	return r, nil
}

// shows says whether list is what was drawn last.
func (r *widgetRenderer) shows(list *ui.DrawList) bool {
	return list.Size == r.shown.Size && slices.Equal(list.Batches, r.shown.Batches) && slices.Equal(list.Vertices, r.shown.Vertices)
}

func (r *widgetRenderer) draw(list *ui.DrawList, width, height int) {
	r.shown.Size = list.Size
	r.shown.Batches = append(r.shown.Batches[:0], list.Batches...)
	r.shown.Vertices = append(r.shown.Vertices[:0], list.Vertices...)
	r.updateAtlas(list.Atlas)
	r.program.use()
	r.program.set("viewport", float64(width), float64(height))
	r.vertices.bind()
	upload(gl.ARRAY_BUFFER, list.Vertices, gl.STREAM_DRAW)
	gl.Enable(gl.BLEND)
	gl.Enable(gl.SCISSOR_TEST)
	first := 0
	for _, batch := range list.Batches {
		if clip := batch.Clip; !clip.Empty() {
			gl.Scissor(int32(clip.Min.X), int32(height-clip.Max.Y), int32(clip.Dx()), int32(clip.Dy()))
			gl.BindTexture(gl.TEXTURE_2D, r.texture(batch.Image))
			gl.DrawArrays(gl.TRIANGLES, int32(first), int32(batch.Count))
		}
		first += batch.Count
	}
	gl.Disable(gl.SCISSOR_TEST)
	r.forgetPictures(list.Batches)
}

func (r *widgetRenderer) updateAtlas(atlas *ui.Atlas) {
	mask, changed := atlas.Mask, atlas.TakeChanged()
	gl.BindTexture(gl.TEXTURE_2D, r.atlas)
	if atlas != r.atlasOf {
		r.atlasOf = atlas
		gl.TexImage2D(gl.TEXTURE_2D, 0, gl.R8, int32(mask.Stride), int32(mask.Rect.Dy()), 0, gl.RED, gl.UNSIGNED_BYTE, gl.Ptr(mask.Pix))
	} else if !changed.Empty() {
		rows := gl.Ptr(mask.Pix[changed.Min.Y*mask.Stride:])
		gl.TexSubImage2D(gl.TEXTURE_2D, 0, 0, int32(changed.Min.Y), int32(mask.Stride), int32(changed.Dy()), gl.RED, gl.UNSIGNED_BYTE, rows)
	}
}

func (r *widgetRenderer) texture(picture *image.RGBA) uint32 {
	if picture == nil {
		return r.atlas
	}
	id, ok := r.pictures[picture]
	if !ok {
		id = newTexture(gl.LINEAR_MIPMAP_LINEAR, gl.LINEAR)
		size := picture.Rect.Size()
		gl.PixelStorei(gl.UNPACK_ROW_LENGTH, int32(picture.Stride/4))
		gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, int32(size.X), int32(size.Y), 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(picture.Pix))
		gl.PixelStorei(gl.UNPACK_ROW_LENGTH, 0)
		gl.GenerateMipmap(gl.TEXTURE_2D)
		r.pictures[picture] = id
	}
	return id
}

func (r *widgetRenderer) forgetPictures(inUse []ui.Batch) {
	for picture, id := range r.pictures {
		if len(r.pictures) > mostPictures && !slices.ContainsFunc(inUse, func(b ui.Batch) bool { return b.Image == picture }) {
			gl.DeleteTextures(1, &id)
			delete(r.pictures, picture)
		}
	}
}

//go:build cgo

package window

import (
	"image"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// renderer draws frames. The scene goes to a buffer of its own, which is kept while only widgets change.
type renderer struct {
	scenes  *sceneRenderer
	widgets *widgetRenderer
	smooth  target // multisampled
	kept    target
	shown   *scene.Scene
}

func newRenderer() (*renderer, error) {
	scenes, err := newSceneRenderer()
	if err != nil {
		return nil, err
	}
	widgets, err := newWidgetRenderer()
	if err != nil {
		return nil, err
	}
	var samples int32
	gl.GetIntegerv(gl.MAX_SAMPLES, &samples)
	gl.BlendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA)
	gl.PixelStorei(gl.UNPACK_ALIGNMENT, 1)
	return &renderer{scenes: scenes, widgets: widgets, smooth: newTarget(min(samples, 4)), kept: newTarget(0)}, nil
}

// draw paints a frame, unless it looks like the last one and that is still on the screen.
func (r *renderer) draw(frame scene.Frame, width, height int, exposed bool) (painted bool) {
	sceneChanged := !frame.Scene.Equal(r.shown)
	if !sceneChanged && !exposed && r.widgets.shows(frame.UI.DrawList) {
		return false
	}
	r.shown = frame.Scene.Clone()
	var area image.Rectangle
	if frame.Scene != nil {
		area = frame.UI.Pixels(frame.Scene.Lens.Area)
	}
	if !area.Empty() && (sceneChanged || r.kept.size != area.Size()) {
		r.kept.bind(area.Size())
		r.smooth.bind(area.Size())
		r.scenes.draw(frame.Scene, area.Size(), frame.UI.Scale)
		r.smooth.copyTo(r.kept.frame, image.Point{})
	}
	gl.BindFramebuffer(gl.FRAMEBUFFER, 0)
	gl.Viewport(0, 0, int32(width), int32(height))
	clearTo(ui.Backdrop, gl.COLOR_BUFFER_BIT)
	if !area.Empty() {
		r.kept.copyTo(0, image.Pt(area.Min.X, height-area.Max.Y))
	}
	r.widgets.draw(frame.UI.DrawList, width, height)
	return true
}

// objectCount counts the objects alive, by asking the driver about the names in use.
func (r *renderer) objectCount() (count int) {
	for _, kind := range []struct {
		make, drop func(int32, *uint32)
		alive      func(uint32) bool
	}{
		{gl.GenTextures, gl.DeleteTextures, gl.IsTexture},
		{gl.GenBuffers, gl.DeleteBuffers, gl.IsBuffer},
		{gl.GenVertexArrays, gl.DeleteVertexArrays, gl.IsVertexArray},
		{gl.GenFramebuffers, gl.DeleteFramebuffers, gl.IsFramebuffer},
		{gl.GenRenderbuffers, gl.DeleteRenderbuffers, gl.IsRenderbuffer},
	} {
		var fresh uint32 // drivers hand out the lowest free name, or one above all others
		kind.make(1, &fresh)
		kind.drop(1, &fresh)
		for name := range fresh + mostPictures {
			if kind.alive(name) {
				count++
			}
		}
	}
	return count
}

func clearTo(colour ui.Colour, buffers uint32) {
	c := channels(colour)
	gl.ClearColor(float32(c[0]), float32(c[1]), float32(c[2]), 1)
	gl.Clear(buffers)
}

func upload[T any](buffer uint32, data []T, usage uint32) {
	var one T
	gl.BufferData(buffer, len(data)*int(unsafe.Sizeof(one)), unsafe.Pointer(unsafe.SliceData(data)), usage)
}

// target is a framebuffer with colour, depth and stencil.
type target struct {
	frame, colour, depth uint32
	samples              int32
	size                 image.Point
}

func newTarget(samples int32) target {
	t := target{samples: samples}
	gl.GenFramebuffers(1, &t.frame)
	gl.GenRenderbuffers(1, &t.colour)
	gl.GenRenderbuffers(1, &t.depth)
	return t
}

func (t *target) bind(size image.Point) {
	gl.BindFramebuffer(gl.FRAMEBUFFER, t.frame)
	gl.Viewport(0, 0, int32(size.X), int32(size.Y))
	if size != t.size {
		t.size = size
		t.attach(t.colour, gl.RGBA8, gl.COLOR_ATTACHMENT0)
		t.attach(t.depth, gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL_ATTACHMENT)
	}
}

func (t *target) attach(buffer, format, role uint32) {
	gl.BindRenderbuffer(gl.RENDERBUFFER, buffer)
	gl.RenderbufferStorageMultisample(gl.RENDERBUFFER, t.samples, format, int32(t.size.X), int32(t.size.Y))
	gl.FramebufferRenderbuffer(gl.FRAMEBUFFER, role, gl.RENDERBUFFER, buffer)
}

func (t *target) copyTo(frame uint32, corner image.Point) {
	x, y, w, h := int32(corner.X), int32(corner.Y), int32(t.size.X), int32(t.size.Y)
	gl.BindFramebuffer(gl.READ_FRAMEBUFFER, t.frame)
	gl.BindFramebuffer(gl.DRAW_FRAMEBUFFER, frame)
	gl.BlitFramebuffer(0, 0, w, h, x, y, x+w, y+h, gl.COLOR_BUFFER_BIT, gl.NEAREST)
}

//go:build cgo

package window

import (
	"errors"
	"image"
	"math"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/tessellate"
)

const (
	tableWidth = 2048
	edgeWidth  = 1.15 // logical units
	cutColour  = ui.Colour(0xf3c98bff)
)

type sceneRenderer struct {
	part, edge, sheet, grid program
	mesh, loose             vertexArray
	triangles, edges        uint32
	tints, paint            uint32
	painted                 *scene.Paint
	uploaded                *tessellate.View
	triangulation           int

	// Of the frame being drawn:
	*scene.Scene
	toClip scene.Matrix
	size   image.Point
	scale  float64
}

func newSceneRenderer() (*sceneRenderer, error) {
	r := &sceneRenderer{tints: newTexture(gl.NEAREST, gl.NEAREST), paint: newTexture(gl.NEAREST, gl.NEAREST)}
	var errs [4]error
	r.part, errs[0] = link("part.vert", "part.frag")
	r.edge, errs[1] = link("part.vert", "edge.geom", "edge.frag")
	r.sheet, errs[2] = link("sheet.vert", "sheet.frag")
	r.grid, errs[3] = link("sheet.vert", "grid.frag")
	gl.GenBuffers(1, &r.triangles)
	gl.GenBuffers(1, &r.edges)

	r.mesh = newVertexArray()
	var v tessellate.Vertex
	const stride = unsafe.Sizeof(v)
	floatAttribute(0, 3, stride, unsafe.Offsetof(v.Position))
	floatAttribute(1, 3, stride, unsafe.Offsetof(v.Velocity))
	floatAttribute(2, 3, stride, unsafe.Offsetof(v.Normal))
	gl.EnableVertexAttribArray(3)
	gl.VertexAttribIPointerWithOffset(3, 1, gl.INT, int32(stride), unsafe.Offsetof(v.Face))

	r.loose = newVertexArray()
	floatAttribute(0, 3, unsafe.Sizeof(v.Position), 0)
	return r, errors.Join(errs[:]...)
}

func (r *sceneRenderer) draw(s *scene.Scene, size image.Point, scale float64) {
	r.Scene, r.size, r.scale = s, size, scale
	r.toClip = s.Lens.Matrix(s.Bounds.Center(), 1.5*s.GridRadius()+math.Abs(s.Travel))
	clearTo(ui.Backdrop, gl.COLOR_BUFFER_BIT|gl.DEPTH_BUFFER_BIT|gl.STENCIL_BUFFER_BIT)
	gl.Enable(gl.BLEND)
	// The grid goes first and hides nothing, so that the underside can be seen through it.
	if s.GridStep > 0 {
		r.drawGrid()
	}
	gl.Enable(gl.DEPTH_TEST)
	if s.Part != nil {
		gl.Disable(gl.BLEND)
		r.drawPart()
		gl.Enable(gl.BLEND)
	}
	gl.DepthMask(false)
	for _, sheet := range s.Sheets {
		r.drawSheet(sheet, 0)
	}
	gl.DepthMask(true)
	gl.Disable(gl.DEPTH_TEST)
}

func (r *sceneRenderer) drawGrid() {
	centre, radius := r.Bounds.Center(), r.GridRadius()
	r.grid.use()
	r.grid.setMatrix("toClip", r.toClip)
	r.grid.set("disc", centre.X, centre.Y, radius)
	r.grid.set("cell", r.GridStep)
	r.grid.set("width", r.scale)
	bed := scene.Plane{Point: r3.Vec{Z: r.GridHeight}, Normal: r3.Vec{Z: 1}}
	r.drawLoose(scene.Quad(bed.Over(r3.Box{Min: centre, Max: centre}, radius), 0).Corners)
}

func (r *sceneRenderer) drawSheet(sheet scene.Sheet, hatch float64) {
	r.sheet.use()
	r.sheet.setMatrix("toClip", r.toClip)
	r.sheet.set("fill", channels(sheet.Colour)...)
	r.sheet.set("hatch", hatch)
	r.drawLoose(sheet.Corners)
}

func (r *sceneRenderer) drawLoose(corners []r3.Vec) {
	points := make([][3]float32, len(corners))
	for i, p := range corners {
		points[i] = [3]float32{float32(p.X), float32(p.Y), float32(p.Z)}
	}
	r.loose.bind()
	upload(gl.ARRAY_BUFFER, points, gl.STREAM_DRAW)
	gl.DrawArrays(gl.TRIANGLES, 0, int32(len(points)))
}

func (r *sceneRenderer) drawPart() {
	r.mesh.bind()
	r.uploadPart()
	r.uploadColours()
	r.useForPart(r.part)
	r.part.setVec("right", r.Lens.Right())
	r.part.setVec("up", r.Lens.Up())
	r.part.setVec("back", r.Lens.Back())
	gl.Uniform1i(r.part.location("paint"), 1)
	gl.Enable(gl.CLIP_DISTANCE0)
	// Faces step back by the width of a line, so that edges are whole on them.
	gl.Enable(gl.POLYGON_OFFSET_FILL)
	gl.PolygonOffset(float32(edgeWidth*r.scale), 2)
	gl.Enable(gl.CULL_FACE)
	r.drawTriangles()
	gl.Disable(gl.CULL_FACE)
	if r.Section != nil {
		r.drawCut()
	}
	gl.Disable(gl.POLYGON_OFFSET_FILL)

	r.useForPart(r.edge)
	r.edge.set("viewport", float64(r.size.X), float64(r.size.Y))
	r.edge.set("width", edgeWidth*r.scale)
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, r.edges)
	gl.DrawElementsWithOffset(gl.LINES, int32(2*len(r.Part.Edges)), gl.UNSIGNED_INT, 0)
	gl.Disable(gl.CLIP_DISTANCE0)
}

func (r *sceneRenderer) drawTriangles() {
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, r.triangles)
	gl.DrawElementsWithOffset(gl.TRIANGLES, int32(3*len(r.Part.Triangles)), gl.UNSIGNED_INT, 0)
}

// drawCut closes the section: the plane is inside the part where an odd number of faces remain on a line of sight.
func (r *sceneRenderer) drawCut() {
	gl.Enable(gl.STENCIL_TEST)
	gl.ColorMask(false, false, false, false)
	gl.Disable(gl.DEPTH_TEST)
	gl.StencilFunc(gl.ALWAYS, 0, 1)
	gl.StencilOp(gl.KEEP, gl.KEEP, gl.INVERT)
	r.drawTriangles()

	gl.ColorMask(true, true, true, true)
	gl.Enable(gl.DEPTH_TEST)
	gl.StencilFunc(gl.EQUAL, 1, 1)
	gl.StencilOp(gl.KEEP, gl.KEEP, gl.KEEP)
	gl.Disable(gl.CLIP_DISTANCE0)
	r.drawSheet(scene.Quad(r.Section.Over(r.Bounds, scene.Radius(r.Bounds)), cutColour.Mix(ui.Backdrop, r.Fade)), 9*r.scale)
	gl.Enable(gl.CLIP_DISTANCE0)
	gl.Disable(gl.STENCIL_TEST)
	r.mesh.bind()
}

func (r *sceneRenderer) useForPart(p program) {
	p.use()
	p.setMatrix("toClip", r.toClip)
	p.set("travel", r.Travel)
	p.set("wash", channels(ui.Backdrop.Alpha(r.Fade))...)
	p.set("section", 0, 0, 0, 1)
	if cut := r.Section; cut != nil {
		p.set("section", -cut.Normal.X, -cut.Normal.Y, -cut.Normal.Z, r3.Dot(cut.Normal, cut.Point))
	}
}

func (r *sceneRenderer) uploadPart() {
	if r.Part != r.uploaded {
		upload(gl.ARRAY_BUFFER, r.Part.Vertices, gl.STATIC_DRAW)
		gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, r.edges)
		upload(gl.ELEMENT_ARRAY_BUFFER, r.Part.Edges, gl.STATIC_DRAW)
	}
	if r.Part != r.uploaded || r.Retriangulated != r.triangulation {
		gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, r.triangles)
		upload(gl.ELEMENT_ARRAY_BUFFER, r.Part.Triangles, gl.STATIC_DRAW)
	}
	r.uploaded, r.triangulation = r.Part, r.Retriangulated
}

// uploadColours leaves the tints in texture unit 0 and the paint in unit 1.
func (r *sceneRenderer) uploadColours() {
	gl.ActiveTexture(gl.TEXTURE1)
	gl.BindTexture(gl.TEXTURE_2D, r.paint)
	if r.Paint == nil {
		uploadTable(nil)
	} else if r.Paint != r.painted {
		uploadTable(*r.Paint)
	}
	r.painted = r.Paint

	var tints []ui.Colour
	for face, tint := range r.Tints {
		tints = append(tints, make([]ui.Colour, max(0, int(face)+1-len(tints)))...)
		if face >= 0 {
			tints[face] = tint
		}
	}
	gl.ActiveTexture(gl.TEXTURE0)
	gl.BindTexture(gl.TEXTURE_2D, r.tints)
	uploadTable(tints)
}

// uploadTable fills the bound texture with a list of colours, row by row.
func uploadTable(colours []ui.Colour) {
	width := min(len(colours)+1, tableWidth)
	rows := len(colours)/width + 1
	texels := make([][4]uint8, rows*width)
	for i, colour := range colours {
		texels[i] = colour.Bytes()
	}
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, int32(width), int32(rows), 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(&texels[0][0]))
}

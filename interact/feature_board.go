package interact

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/onface"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

// board is a flat face that the pointer places things on.
type board struct {
	*onface.Face
	solid *brep.Solid
	name  model.FaceRef
	holes []onface.Circle // small enough to centre on
}

func boardOf(s *brep.Solid, name model.FaceRef) (*board, error) {
	const widestHole = 12 // radius in mm; a wider one is a cavity to work in
	id, err := name.Find(s)
	if err != nil {
		return nil, err
	}
	face, err := onface.On(s, id, new(big.Rat))
	if err != nil {
		return nil, err
	}
	return &board{face, s, name, slices.DeleteFunc(face.Circles(), func(c onface.Circle) bool { return c.Radius > widestHole })}, nil
}

// groundOf is a face's name, or for one of a texture's cells that of the face which they fill.
func (e *editor) groundOf(face brep.FaceID) model.FaceRef {
	name := model.FaceRef(e.now().Faces[face].Name)
	step, _ := e.document().StepOf(name)
	if texture, ok := step.Op.(*model.Texture); ok {
		return texture.Face
	}
	return name
}

// boardUnder is the flat face that the pointer is on, or nil. Over one of its holes, the last one stays.
func (e *editor) boardUnder(p viewport.Pointer, last *board) *board {
	s := e.now().Solid()
	if last != nil && last.solid != s {
		last = nil
	}
	if last != nil && last.faces(e.view) {
		at, _ := last.under(e.view, p.At)
		if _, over := last.holeAt(at, 0); over && (!p.OnPart || last.plane().Height(p.Hit.At) < 0) {
			return last
		}
	}
	if !p.OnPart {
		return nil
	}
	name := e.groundOf(p.Hit.Face)
	if last != nil && last.name == name {
		return last
	}
	b, _ := boardOf(s, name) // nil for a curved face
	return b
}

func (b *board) plane() scene.Plane { return scene.Plane{Point: b.Point(r2.Vec{}), Normal: b.Normal()} }

func (b *board) faces(view *viewport.Viewport) bool {
	return r3.Dot(view.Lens().Ray(view.Lens().Project(b.Point(b.Box().Center()))).Direction, b.Normal()) < 0
}

func (b *board) under(view *viewport.Viewport, screen ui.Point) (r2.Vec, bool) {
	p, ok := b.plane().Meet(view.Lens().Ray(screen))
	return b.Flat(p), ok
}

func (b *board) holeAt(at r2.Vec, reach float64) (r2.Vec, bool) {
	for _, hole := range b.holes {
		if r2.Norm(r2.Sub(at, hole.Centre)) < hole.Radius+reach {
			return hole.Centre, true
		}
	}
	return at, false
}

// snapped goes to the centre of a hole, into line with the middle of the face, or to round distances from its edges.
func (b *board) snapped(view *viewport.Viewport, at r2.Vec) r2.Vec {
	reach, step := 5*view.Lens().UnitAt(b.Point(at)), view.RoundStep(b.Point(at))
	if centre, ok := b.holeAt(at, reach); ok {
		return centre
	}
	snap := func(x, low, high float64) float64 {
		switch middle := (low + high) / 2; {
		case math.Abs(x-middle) < reach:
			return middle
		case x > middle:
			return high - math.Round((high-x)/step)*step
		}
		return low + math.Round((x-low)/step)*step
	}
	box := b.Box()
	return r2.Vec{X: snap(at.X, box.Min.X, box.Max.X), Y: snap(at.Y, box.Min.Y, box.Max.Y)}
}

// upright is the quarter turn that makes a feature read from left to right, on a face that has no up of its own.
func (b *board) upright(lens scene.Lens) (degrees float64) {
	if math.Abs(b.Normal().Z) < 0.999 {
		return 0
	}
	middle := b.Box().Center()
	seen := func(way r2.Vec) float64 {
		return lens.Project(b.Point(r2.Add(middle, way))).X - lens.Project(b.Point(middle)).X
	}
	const favour = 1.3 // from a corner, two turns are about as good
	switch x, y := seen(r2.Vec{X: 1}), seen(r2.Vec{Y: 1}); {
	case math.Abs(y) > favour*math.Abs(x):
		return math.Copysign(90, y)
	case x < 0:
		return 180
	}
	return 0
}

func (b *board) vector(at r2.Vec) model.Vector {
	p := b.Point(at)
	return model.Vector{expr.Rat(onGrid(p.X)), expr.Rat(onGrid(p.Y)), expr.Rat(onGrid(p.Z))}
}

func (e *editor) vectorOf(v model.Vector) r3.Vec {
	return r3.Vec{X: e.valueOf(v[0]), Y: e.valueOf(v[1]), Z: e.valueOf(v[2])}
}

func (b *board) trace(c *ui.Context, view *viewport.Viewport, line []r2.Vec, colour ui.Colour) {
	points := make([]r3.Vec, len(line))
	for i, p := range line {
		points[i] = b.Point(p)
	}
	view.Trace(c, points, 1.6, colour)
}

func (b *board) traceEdges(c *ui.Context, view *viewport.Viewport, colour ui.Colour) {
	for _, loop := range b.Loops {
		if loop.Area() > 0 {
			b.trace(c, view, append(slices.Clone(loop), loop[0]), colour)
		}
	}
}

// measure shows how far a place is from the two nearer sides of the face's box.
func (b *board) measure(c *ui.Context, view *viewport.Viewport, at r2.Vec) {
	box := b.Box()
	nearer := func(x, low, high float64) float64 {
		if x-low > high-x {
			return high
		}
		return low
	}
	for _, edge := range []r2.Vec{{X: nearer(at.X, box.Min.X, box.Max.X), Y: at.Y}, {X: at.X, Y: nearer(at.Y, box.Min.Y, box.Max.Y)}} {
		from, to := view.Lens().Project(b.Point(at)), view.Lens().Project(b.Point(edge))
		c.Dashes(from, to, 1.2, ui.Ink.Alpha(0.6))
		c.Tag(to.Add(to.Sub(from).Unit().Mul(32)), view.Unit.Format(r2.Norm(r2.Sub(edge, at))), ui.White, ui.Ink)
	}
}

package interact

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/caliper"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// Sizes on the screen, in logical units, under which a hole's wall is hard to hit.
const (
	narrowBevel = 10
	smallBore   = 80
)

// aimAtHoles takes a pointer on a hole's narrow bevel, or looking straight through a small hole, to mean its wall.
func (e *editor) aimAtHoles(p viewport.Pointer) viewport.Pointer {
	built, lens := e.now(), e.view.Lens()
	switch {
	case p.Dragged || !p.Hovered && !p.Held || built.View != e.view.Scene.Part:
	case p.OnPart:
		if hit, ok := holeUnderBevel(built, lens, p.Hit); ok {
			p.Hit = hit
		}
	case e.view.Section == nil:
		p.Hit, p.OnPart = holeAround(built, lens, lens.Ray(p.At))
	}
	return p
}

func holeUnderBevel(built *workbench.Built, lens scene.Lens, hit scene.Hit) (scene.Hit, bool) {
	bevel := built.Faces[hit.Face]
	if bevel.Kind != brep.Cone || !bevel.Concave || bevel.Area/(math.Pi*bevel.Diameter) > narrowBevel*lens.UnitAt(hit.At) {
		return hit, false
	}
	for _, edge := range built.Solid().Edges(hit.Face) {
		if wall := built.Faces[edge.Faces[1]]; isBore(wall) && r3.Norm(r3.Sub(bevel.Centre, caliper.OnAxis(wall, bevel.Centre))) < wall.Diameter/100 {
			return onWall(built, edge.Faces[1], hit.At), true
		}
	}
	return hit, false
}

func holeAround(built *workbench.Built, lens scene.Lens, ray scene.Ray) (hit scene.Hit, found bool) {
	for id, face := range built.Faces {
		if !isBore(face) || face.Diameter > smallBore*lens.UnitAt(face.Centre) || found && face.Diameter >= built.Faces[hit.Face].Diameter {
			continue
		}
		at, ok := scene.Plane{Point: face.Centre, Normal: face.Axis}.Meet(ray)
		if ok && r3.Norm(r3.Sub(at, face.Centre)) < face.Diameter/2 && goesRound(built, brep.FaceID(id)) {
			hit, found = onWall(built, brep.FaceID(id), at), true
		}
	}
	return hit, found
}

func isBore(face brep.Face) bool { return face.Kind == brep.Cylinder && face.Concave }

// goesRound tells a hole from a rounded inside corner.
func goesRound(built *workbench.Built, id brep.FaceID) bool {
	face := built.Faces[id]
	return slices.ContainsFunc(built.Solid().Edges(id), func(edge brep.Edge) bool {
		return slices.ContainsFunc(edge.Points, func(p r3.Vec) bool { return r3.Dot(fromAxis(face, p), fromAxis(face, face.Point)) < -0.9 })
	})
}

// fromAxis is the direction from a round face's axis towards p.
func fromAxis(face brep.Face, p r3.Vec) r3.Vec {
	if r3.Norm(r3.Sub(p, caliper.OnAxis(face, p))) < face.Diameter/100 {
		p = face.Point
	}
	return r3.Unit(r3.Sub(p, caliper.OnAxis(face, p)))
}

func onWall(built *workbench.Built, id brep.FaceID, near r3.Vec) scene.Hit {
	face := built.Faces[id]
	out := fromAxis(face, near)
	return scene.Hit{Face: id, At: r3.Add(caliper.OnAxis(face, near), r3.Scale(face.Diameter/2, out)), Normal: r3.Scale(-1, out)}
}

package model_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/features"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/output"
	"github.com/pushpull3d/pushpull/tessellate"
)

// trial is one seed of a property.
type trial struct {
	*testing.T
	*rand.Rand
}

// trials runs a property for n seeds, or for as many as $CAMPAIGN says. It says whether the operation worked, which many must.
func trials(t *testing.T, n int, property func(trial) (worked bool)) {
	if campaign, err := strconv.Atoi(os.Getenv("CAMPAIGN")); err == nil {
		n = campaign
	}
	worked := 0
	for seed := range n {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			if property(trial{t, rand.New(rand.NewPCG(uint64(seed), 7))}) {
				worked++
			}
		})
	}
	if worked < n/4 {
		t.Errorf("only %d of %d trials were not refused", worked, n)
	}
}

func (r trial) tenths(low, high float64) float64 {
	return math.Round(10*(low+(high-low)*r.Float64())) / 10
}

func (r trial) length(low, high float64) expr.Expr {
	return must(expr.ParseNumber(fmt.Sprint(r.tenths(low, high))))
}

// part is a star-shaped plate with a hole. It may be tilted, and may have been through an STL file, which leaves its faces uneven.
func (r trial) part() *model.Part {
	var corners []string
	for i, sides := 0, 4+r.IntN(5); i < sides; i++ {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		radius := r.tenths(15, 30)
		corners = append(corners, fmt.Sprintf("[%.1f, %.1f]", radius*cos, radius*sin))
	}
	tilt := [3]float64{}
	if r.IntN(3) > 0 {
		tilt = [3]float64{r.tenths(-90, 90), r.tenths(-90, 90), r.tenths(-90, 90)}
	}
	part := built(r.T, parsed(withSteps(fmt.Sprintf(`
		{"id": "s", "op": "sketch", "plane": "xy", "curves": {"e": {"polygon": [%s]}, "h": {"circle": [%v, %v], "radius": 2}}},
		{"id": "b", "op": "extrude", "sketch": "s", "distance": %v},
		{"id": "tilt", "op": "move", "rotate": [%v, %v, %v]}`,
		strings.Join(corners, ","), r.tenths(-5, 5), r.tenths(-5, 5), r.tenths(3, 14), tilt[0], tilt[1], tilt[2]))))
	if r.IntN(2) == 0 {
		return part
	}
	var stl strings.Builder
	if err := output.NewWriter(part, output.Options{}).Write(&stl, output.STL); err != nil {
		r.Fatal(err)
	}
	return built(r.T, must(model.New("").WithFile("part.stl", []byte(stl.String())).Append(model.Step{ID: "part", Op: &model.Mesh{File: "part.stl"}})))
}

// flatFace is one of the larger flat faces.
func (r trial) flatFace(s *brep.Solid) (face brep.Face) {
	for face.Kind != brep.Plane || face.Area < 30 {
		face = s.Face(brep.FaceID(r.IntN(s.FaceCount())))
	}
	return face
}

// attempt gives a valid solid that can be written, or nil after a refusal that has one of the words.
func (r trial) attempt(part *model.Part, op model.Op, refusals ...string) *brep.Solid {
	after, err := part.Do(r.Context(), op)
	if failed, ok := errors.AsType[*model.StepError](err); ok && slices.ContainsFunc(refusals, func(w string) bool { return strings.Contains(failed.Error(), w) }) {
		return nil
	}
	if err == nil {
		err = after.Solid().Validate()
	}
	if err == nil {
		_, err = tessellate.Round(after.Solid())
	}
	if err != nil {
		r.Fatalf("%+v: %v", op, err)
	}
	return after.Solid()
}

func TestFeaturesGiveAValidSolidOrAClearRefusal(t *testing.T) {
	trials(t, 40, func(r trial) bool {
		part := r.part()
		face := r.flatFace(part.Solid())
		op := &model.Feature{Design: model.FeatureName(features.Names()[r.IntN(len(features.Names()))]), Face: model.FaceRef(face.Name), Angle: r.length(-180, 180)}
		op.At = model.Spots{{r.length(face.Point.X-2, face.Point.X+2), r.length(face.Point.Y-2, face.Point.Y+2), r.length(face.Point.Z-2, face.Point.Z+2)}}
		op.Beyond = r.IntN(3) == 0
		for _, p := range must(new(model.Builder).Sample(r.Context(), part.Document(), op)).Choices {
			if len(p.Choices) > 0 {
				op = op.Setting(p.Name, p.Choices[r.IntN(min(len(p.Choices), 3))])
			}
		}
		after := r.attempt(part, op, "over the edge", "too thin", "break through", "loose piece", "no material", "no thicker")
		if after != nil && (after.BodyCount() != 1 || after.Volume().Cmp(part.Solid().Volume()) == 0) {
			r.Errorf("%+v leaves %d bodies, or changes nothing", op, after.BodyCount())
		}
		return after != nil
	})
}

func TestTexturesKeepTheirMarginAndTheirGap(t *testing.T) {
	trials(t, 30, func(r trial) bool {
		part := r.part()
		face := r.flatFace(part.Solid())
		op := &model.Texture{
			Face: model.FaceRef(face.Name), Angle: r.length(-180, 180), Size: r.length(2, 6), Gap: r.length(1, 3), Depth: r.length(0.3, 4), Margin: r.length(0.2, 2),
			Pattern: []model.TexturePattern{"ribs", "knurl", "honeycomb"}[r.IntN(3)], Style: []model.TextureStyle{"raised", "cut", "through"}[r.IntN(3)],
		}
		after := r.attempt(part, op, "no room", "break through", "too thin")
		if after == nil {
			return false
		}
		spec := must(op.Spec(part.Document()))
		edges := map[string][]brep.Edge{} // by cell; the face's own are under ""
		for _, edge := range after.Edges(must(op.Face.Find(after))) {
			owner := ""
			if words := strings.Split(after.FaceNames()[edge.Faces[1]], "."); words[0] == "texture1" {
				owner = words[1]
			}
			edges[owner] = append(edges[owner], edge)
		}
		for one, these := range edges {
			for other, those := range edges {
				least := spec.Gap
				if one == "" || other == "" {
					least = spec.Margin
				} else if op.Pattern == "ribs" { // two in a row may have only an edge between them
					least = min(least, 2*spec.Margin)
				}
				if apart := cornersToEdges(these, those); one != other && apart < least-0.003 {
					r.Fatalf("%+v: %q and %q are %v apart", op, one, other, apart)
				}
			}
		}
		holes := after.Genus() - part.Solid().Genus()
		if cells := len(edges) - 1; cells == 0 || after.BodyCount() != 1 || op.Style == "through" && holes < cells || op.Style != "through" && holes != 0 {
			r.Errorf("%+v: %d cells make %d bodies and %d holes", op, cells, after.BodyCount(), holes)
		}
		return true
	})
}

func cornersToEdges(corners, edges []brep.Edge) float64 {
	least := math.Inf(1)
	for _, c := range corners {
		for _, p := range c.Points {
			for _, edge := range edges {
				for i, b := range edge.Points[1:] {
					run, to := r3.Sub(b, edge.Points[i]), r3.Sub(p, edge.Points[i])
					least = min(least, r3.Norm(r3.Sub(to, r3.Scale(max(0, min(1, r3.Dot(to, run)/r3.Norm2(run))), run))))
				}
			}
		}
	}
	return least
}

func TestSplittingAndArrangingKeepTheVolume(t *testing.T) {
	trials(t, 25, func(r trial) bool {
		part := r.part()
		split := model.SplitAcross([]model.Axis{"x", "y", "z"}[r.IntN(3)], big.NewRat(int64(r.IntN(100)-20), 10))
		halves := r.attempt(part, split, "misses")
		if halves == nil {
			return false
		}
		if halves.BodyCount() < 2 || halves.Volume().Cmp(part.Solid().Volume()) != 0 {
			r.Fatalf("%+v gives %d bodies of %v in all", split, halves.BodyCount(), halves.VolumeEstimate())
		}
		part = must(part.Do(r.Context(), split))
		kept, left := r.attempt(part, &model.Keep{Body: "2"}), r.attempt(part, &model.Delete{Body: "2"})
		if new(big.Rat).Add(kept.Volume(), left.Volume()).Cmp(halves.Volume()) != 0 {
			r.Error("a body and the rest do not add up")
		}
		away := model.Placement{Rotate: model.Vector{r.length(-180, 180), r.length(-180, 180), r.length(-180, 180)}, Move: model.Vector{expr.Int(200), expr.Int(0), expr.Int(0)}}
		checkAbout(r.T, "the volume after a move", r.attempt(part, &model.Move{Body: "1", Mirror: "y", Placement: away}).VolumeEstimate(), halves.VolumeEstimate())
		away.Move[0] = r.length(-10, 10)
		if joined := r.attempt(part, &model.Move{Body: "1", Placement: away}); joined.VolumeEstimate() > 1.00001*halves.VolumeEstimate() {
			r.Error("moving a body into another adds volume")
		}
		return true
	})
}

func TestAPartLiesOnTheFaceThatItIsLaidOn(t *testing.T) {
	trials(t, 25, func(r trial) bool {
		part := r.part()
		op := &model.LayFlat{Face: model.FaceRef(r.flatFace(part.Solid()).Name)}
		laid := r.attempt(part, op, "beyond this face")
		if laid == nil {
			return false
		}
		sole := laid.Face(must(op.Face.Find(laid)))
		if r3.Norm(r3.Sub(sole.Normal, r3.Vec{Z: -1})) > 1e-5 || math.Abs(sole.Point.Z) > 1e-4 || laid.Bounds().Min.Z < -0.02 {
			r.Errorf("the face is at %v and looks along %v", sole.Point, sole.Normal)
		}
		checkAbout(r.T, "the volume", laid.VolumeEstimate(), part.Solid().VolumeEstimate())
		return true
	})
}

package sketching

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// form is the sweep's controls in one pass. They change a copy of its op.
type form struct {
	*sweepTool
	sweep
	c          *ui.Context
	r          *ui.Rect
	changed    bool
	parameters []model.Parameter
}

func (t *sweepTool) panel(c *ui.Context, r *ui.Rect) {
	f := form{sweepTool: t, sweep: t.m.sweep(), c: c, r: r}
	switch op := f.op.(type) {
	case *model.Extrude:
		f.extrusion(op)
	case *model.Revolve:
		f.revolution(op)
	}
	if t.m.session.Before().Solid() != nil {
		f.combination()
	}
	if len(*f.regions) > 0 && len(t.m.draft.Closed) > 0 && t.m.draft.Gap == nil {
		if c.Button(c.FormRow(r, "Regions"), ui.Button{Label: "Take all outlines"}) {
			*f.regions, f.changed = nil, true
		}
	}
	f.repetition()
	if f.changed {
		t.m.setSweep(f.op, false, f.parameters...)
	}
}

// value edits an expression of the op, and gives its new value.
func (f *form) value(label string, e *expr.Expr, q quantity) (float64, bool) {
	t, ok := f.m.field(f.c, f.r, label, *e, q)
	if ok {
		*e, f.changed, f.parameters = t.Expr, true, append(f.parameters, t.parameters...)
	}
	return t.value.Float(), ok
}

// choose shows options side by side, and gives one that has just been chosen.
func (f *form) choose(label string, options []string, chosen int) (int, bool) {
	now := f.c.Segments(f.c.FormRow(f.r, label), options, chosen)
	f.changed = f.changed || now != chosen
	return now, now != chosen
}

func (f *form) extrusion(op *model.Extrude) {
	if !op.Through {
		label, shown := f.lengthName(op), op.Distance
		if label == depthField {
			shown = negated(shown)
		}
		if distance, ok := f.value(label, &shown, aLength); ok {
			if label == depthField {
				shown, distance = negated(shown), -distance
			}
			f.setDistance(op, shown, distance)
			for k := range f.parameters {
				f.parameters[k].Handle = model.FaceRef(f.m.session.Sweep().ID + ".end")
			}
		}
	}
	if f.m.session.Before().Solid() == nil {
		return
	}
	if f.c.Switch(f.r.CutTop(ui.RowHeight), "Cut all the way through", op.Through) {
		op.Through, op.Mode, op.Distance, f.changed = !op.Through, model.Cut, expr.Expr{}, true
		if !op.Through {
			op.Distance = expr.Int(-usualDistance)
		}
	}
	f.r.CutTop(ui.Gap)
}

// negated keeps a number or a name as simple as it is.
func negated(e expr.Expr) expr.Expr {
	if value, fixed := e.Fixed(); fixed {
		return expr.Rat(new(big.Rat).Neg(value.Rat()))
	}
	source := "-(" + e.String() + ")"
	if name, negative := strings.CutPrefix(e.String(), "-"); expr.CheckName(name) == nil {
		if source = "-" + name; negative {
			source = name
		}
	}
	opposite, _ := expr.Parse(source) // e is an expression
	return opposite
}

func (f *form) revolution(op *model.Revolve) {
	angle := op.Angle
	if angle.IsZero() {
		angle = expr.Int(360)
	}
	if _, ok := f.value("Angle", &angle, anAngle); ok {
		op.Angle = angle
	}
	axes, labels := []string{"v", "u"}, []string{"Vertical axis", "Horizontal axis"}
	if !slices.Contains(axes, op.Axis) {
		axes, labels = append(axes, op.Axis), append(labels, "The marked line")
	}
	f.c.Choice(f.c.FormRow(f.r, "About"), labels, slices.Index(axes, op.Axis), func(i int) {
		op.Axis = axes[i]
		f.m.setSweep(op, false)
	})
}

func (f *form) combination() {
	modes := []model.Combination{"", model.Cut, model.Intersect}
	i, ok := f.choose("Material", []string{"Add", "Cut", "Overlap"}, max(0, slices.Index(modes, f.Mode)))
	if !ok {
		return
	}
	f.Mode, f.chosen = modes[i], true
	if op, is := f.op.(*model.Extrude); is {
		f.m.aim(op)
	}
}

func (m *Mode) onFace() bool { return !slices.Contains(basePlanes(), m.draft.Op.Plane) }

func basePlanes() []model.FaceRef { return []model.FaceRef{"xy", "xz", "yz"} }

func vectorOf(v r3.Vec) model.Vector {
	return model.Vector{drafting.Decimal(v.X), drafting.Decimal(v.Y), drafting.Decimal(v.Z)}
}

// repetition leaves alone what only a file can say: several repeats, or a mirror.
func (f *form) repetition() {
	kind := 0
	if len(f.Repeat) > 0 {
		if kind = 1 + slices.Index([]string{new(model.Row).Kind(), new(model.Ring).Kind()}, f.Repeat[0].Kind()); kind == 0 || len(f.Repeat) > 1 {
			return
		}
	}
	if kind, ok := f.choose("Repeat", []string{"No", "Row", "Ring"}, kind); ok {
		f.Repeat = [...]model.Repeats{nil, {f.m.firstRow()}, {f.m.firstRing()}}[kind]
	}
	if len(f.Repeat) == 0 {
		return
	}
	switch repeat := f.Repeat[0].(type) {
	case *model.Row:
		row := *repeat
		f.value("Copies in all", &row.Count, aCount)
		f.vector("Step along ", &row.By, -1)
		f.Repeat = model.Repeats{&row}
	case *model.Ring:
		ring := *repeat
		f.value("Copies in all", &ring.Count, aCount)
		axes := []string{"x", "y", "z"}
		i, _ := f.choose("Around", axes, slices.Index(axes, string(ring.Around)))
		ring.Around = model.Axis(axes[i])
		f.vector("Centre ", &ring.Centre, i)
		f.Repeat = model.Repeats{&ring}
	}
}

func (f *form) vector(label string, v *model.Vector, skipped int) {
	for k, axis := range []string{"x", "y", "z"} {
		if v[k].IsZero() {
			v[k] = expr.Int(0)
		}
		if k != skipped {
			f.value(label+axis, &v[k], aLength)
		}
	}
}

func (m *Mode) firstRow() *model.Row {
	return &model.Row{Count: expr.Int(3), By: vectorOf(r3.Scale(math.Ceil(1.5*m.draft.Bounds().Size().X), m.sheet.u))}
}

// firstRing goes about the axis nearest the plane's normal, or a revolve's own, through the middle of the part if there is one.
func (m *Mode) firstRing() *model.Ring {
	n := m.sheet.normal
	if op, ok := m.session.Sweep().Op.(*model.Revolve); ok && op.Axis == "u" {
		n = m.sheet.u
	} else if ok {
		n = m.sheet.v
	}
	sizes := []float64{math.Abs(n.X), math.Abs(n.Y), math.Abs(n.Z)}
	ring := &model.Ring{Count: expr.Int(4), Around: [...]model.Axis{"x", "y", "z"}[slices.Index(sizes, slices.Max(sizes))]}
	if part := m.session.Before().Solid(); part != nil {
		ring.Centre = vectorOf(part.Bounds().Center())
	}
	return ring
}

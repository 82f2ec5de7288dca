package interact

import (
	"cmp"
	"math"
	"strings"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

func (e *editor) drawSteps(c *ui.Context, r *ui.Rect) {
	steps := e.document().Steps()
	if !fold(c, r, "Steps", len(steps), &e.author.stepsOpen) {
		return
	}
	for _, step := range steps {
		open := e.author.step == step.ID
		row := r.CutTop(ui.RowHeight-2).Inset(-6, 0)
		if c.Button(row, ui.Button{Label: step.ID, Tip: step.Note, Look: ui.Quiet, Leading: true, On: open}) {
			if e.author.step = step.ID; open {
				e.author.step = ""
			}
			c.ScrollTo(sideName, row)
		}
		rest := row.Inset(10, 0)
		rest.CutLeft(min(c.TextWidth(step.ID, ui.Style{})+ui.Margin, rest.W()))
		c.Label(rest, e.stepWords(step), ui.Style{Size: ui.SmallText, Colour: ui.Muted, Align: ui.Right})
		if row.Contains(c.Pointer()) {
			e.tintStep(step)
		}
		if open {
			r.CutTop(ui.Gap)
			e.drawStep(c, r, step)
			r.CutTop(ui.Gap)
		}
	}
}

// stepWords says in brief what a step does.
func (e *editor) stepWords(step model.Step) string {
	length := func(x expr.Expr, format func(float64) string) string {
		if value, fixed := x.Fixed(); fixed {
			return format(value.Float())
		}
		return x.String()
	}
	switch op, unit := step.Op, e.view.Unit; op := op.(type) {
	case *model.Push:
		return "face " + length(op.Distance, unit.Signed)
	case *model.Diameter:
		return "Ø " + length(op.Value, unit.Format)
	case *model.Shift:
		return "sideways " + length(op.Distance, unit.Signed)
	case *model.Remove:
		return "hole or boss removed"
	case model.Finishing:
		return op.Kind() + " " + length(op.Amount(), unit.Format)
	case *model.Extrude:
		verb := map[model.Combination]string{model.Cut: "cut", model.Intersect: "overlap"}[op.Mode]
		if op.Through {
			return cmp.Or(verb, "add") + " right through"
		}
		return cmp.Or(verb, "pull") + " by " + length(op.Distance, func(mm float64) string { return unit.Format(math.Abs(mm)) })
	}
	return step.Op.Kind()
}

// tintStep lights up the faces that a step made or moved.
func (e *editor) tintStep(step model.Step) {
	moved := handleOf(step)
	for id, face := range e.now().Faces {
		if strings.HasPrefix(face.Name, step.ID+".") || model.FaceRef(face.Name) == moved {
			e.view.Scene.Tints[brep.FaceID(id)] = viewport.HoverTint
		}
	}
}

func (e *editor) drawStep(c *ui.Context, r *ui.Rect, step model.Step) {
	_, slots := slotsOf(step.Op)
	for i, s := range slots {
		if s.value.IsZero() {
			continue
		}
		label := capitalised(s.key)
		row := c.FormRow(r, label)
		value, fixed := s.value.Fixed()
		b := ui.Button{Icon: iconTag, Tip: "Make " + s.key + " a parameter", Look: ui.Quiet, Disabled: !fixed || value.Kind() != expr.Number}
		if c.Button(row.CutRight(ui.RowHeight), b) {
			e.nameValue(step, i)
		}
		row.CutRight(2)
		if edit := c.Field(row, ui.Field{Name: step.ID + " " + s.key, Text: s.value.String()}); edit.Committed {
			e.retype(step, i, edit.Text)
		}
	}
	row := r.CutTop(ui.RowHeight)
	edit := ui.Button{Label: "Edit step", Icon: ui.IconEdit}
	if _, isSketch := step.Op.(*model.Sketch); isSketch {
		edit.Label = "Edit sketch"
	}
	if reopen := e.reopener(step); reopen != nil && c.ButtonLeft(&row, edit) {
		c.Later(reopen)
	}
	if c.ButtonLeft(&row, ui.Button{Label: "Remove step", Icon: ui.IconTrash}) {
		e.change("Remove "+step.ID, func(d *model.Document) (*model.Document, error) { return d.Remove(step.ID) })
	}
}

func withValue(step model.Step, slot int, value expr.Expr) model.Step {
	op, slots := slotsOf(step.Op)
	*slots[slot].value, step.Op = value, op
	return step
}

// retype sets a value of a step. A name that the design lacks becomes a parameter with the present value.
func (e *editor) retype(step model.Step, slot int, typed string) {
	value, err := formula(typed)
	if err != nil || value.IsZero() {
		e.report(err)
		return
	}
	_, slots := slotsOf(step.Op)
	before := *slots[slot].value
	e.change("Change "+step.ID, func(d *model.Document) (*model.Document, error) {
		name := strings.TrimSpace(typed)
		present, err := d.Eval(before)
		if _, unknown := d.Parameter(name); err == nil && unknown != nil && expr.CheckName(name) == nil {
			if d, err = d.WithParameter(parameterFor(d, step, slot, name, present)); err != nil {
				return nil, err
			}
		}
		return d.Replace(withValue(step, slot, value))
	})
}

// nameValue asks for a parameter to take the place of a step's fixed value.
func (e *editor) nameValue(step model.Step, slot int) {
	_, slots := slotsOf(step.Op)
	value, _ := slots[slot].value.Fixed()
	stem := strings.ReplaceAll(slots[slot].key, " ", "_")
	if stem == "value" {
		stem = step.Op.Kind()
	}
	e.askParameter(parameterFor(e.document(), step, slot, stem, value), func(d *model.Document, name string) (*model.Document, error) {
		named, err := expr.Parse(name)
		if err != nil {
			return nil, err
		}
		return d.Replace(withValue(step, slot, named))
	})
}

func parameterFor(d *model.Document, step model.Step, slot int, stem string, value expr.Value) model.Parameter {
	p := suggestedParameter(d, stem, value)
	if slot == 0 {
		p.Handle = handleOf(step)
	}
	if _, slots := slotsOf(step.Op); slots[slot].key == "angle" || strings.HasPrefix(slots[slot].key, "rotate") {
		p.Unit = "°"
	} else if slots[slot].key == "factor" {
		p.Unit = ""
	}
	return p
}

// handleOf is the face that a step's first value moves, or "".
func handleOf(step model.Step) model.FaceRef {
	switch op := step.Op.(type) {
	case *model.Push:
		return op.Faces[0]
	case *model.Diameter:
		return op.Face
	case *model.Extrude:
		if !op.Through {
			return model.FaceRef(step.ID + ".end")
		}
	}
	return ""
}

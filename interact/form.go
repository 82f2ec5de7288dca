package interact

import (
	"reflect"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// form is a dialog that makes one edit. It stays open, saying why, until the edit works.
type form struct {
	title, intro string
	action       string
	inputs       []*input
	extra        func(*ui.Context, *ui.Rect) // controls below the inputs; may be nil
	// change reads the inputs, and gives the change that is to run in the background.
	change func() (func(*model.Document) (*model.Document, error), error)
	// remove, if set, is offered as another answer.
	remove func(*model.Document) (*model.Document, error)
	// done, if set, follows a change that worked.
	done func()
}

type input struct{ label, text, suffix string }

func (e *editor) ask(f form) {
	var problem string
	var pending bool
	submit := func(change func(*model.Document) (*model.Document, error), err error) {
		if err != nil {
			problem = workbench.Plain(err)
			return
		}
		pending = true
		e.bench.Do(workbench.Edit{Label: f.title, Make: e.bench.Changing(change), Done: func(err error) {
			if pending = false; err != nil {
				problem = workbench.Plain(err)
				return
			}
			if e.closeDialog(); f.done != nil {
				f.done()
			}
		}})
	}
	e.context.Focus(f.inputs[0].label)
	e.dialog = func(c *ui.Context) {
		answers := []ui.Answer{
			{Label: f.action, Disabled: pending, Do: func() { submit(f.change()) }},
			{Label: "Cancel", Do: e.closeDialog},
		}
		if f.remove != nil {
			answers = append(answers, ui.Answer{Label: "Remove", Disabled: pending, Do: func() { submit(f.remove, nil) }})
		}
		c.Dialog(ui.Dialog{Title: f.title, Width: 460, Cancel: e.closeDialog, Answers: answers, Body: func(r *ui.Rect) {
			f.draw(c, r)
			if problem != "" {
				c.Notice(r, ui.IconWarning, problem, ui.Danger)
			}
		}})
	}
}

func (f form) draw(c *ui.Context, r *ui.Rect) {
	if f.intro != "" {
		c.Paragraph(r, f.intro, ui.Style{Colour: ui.Muted})
		r.CutTop(ui.Margin)
	}
	for _, in := range f.inputs {
		c.Input(r, in.label, &in.text, in.suffix)
	}
	if f.extra != nil {
		f.extra(c, r)
	}
}

// formula reads a typed number or expression. Empty text is the expression that was left out.
func formula(typed string) (expr.Expr, error) {
	if strings.TrimSpace(typed) == "" {
		return expr.Expr{}, nil
	}
	if number, err := expr.ParseTyped(typed); err == nil {
		return expr.Rat(number), nil
	}
	return expr.Parse(typed)
}

// slot is one expression of an op or of a rule's condition.
type slot struct {
	key   string // as in the file, with x, y or z after that of a vector
	value *expr.Expr
}

// slotsOf copies the struct that thing points to, and lists the copy's expressions.
// It goes by the file's keys, so that every op can be edited without a form of its own.
func slotsOf[T any](thing T) (T, []slot) {
	original := reflect.ValueOf(thing).Elem()
	copied := reflect.New(original.Type())
	copied.Elem().Set(original)
	var slots []slot
	for _, field := range reflect.VisibleFields(original.Type()) {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if key == "" || !field.IsExported() {
			continue
		}
		switch value := copied.Elem().FieldByIndex(field.Index).Addr().Interface().(type) {
		case *expr.Expr:
			slots = append(slots, slot{key, value})
		case *model.Vector:
			for i, axis := range []string{" x", " y", " z"} {
				slots = append(slots, slot{key + axis, &value[i]})
			}
		}
	}
	return copied.Interface().(T), slots
}

func capitalised(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

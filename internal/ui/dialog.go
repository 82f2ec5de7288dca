package ui

import "cmp"

// Dialog is a question that must be answered before anything else.
type Dialog struct {
	Title string
	Width float64 // 420 if zero
	// Body cuts what it uses off the top of the Rect.
	Body func(*Rect)
	// Answers are the buttons, the main one first. Enter gives that answer.
	Answers []Answer
	// Cancel is called for Esc and for the close button. If it is nil there is neither.
	Cancel func()
}

// Answer is a button of a dialog.
type Answer struct {
	Label    string
	Disabled bool
	Do       func()
}

// Dialog draws d over the whole screen. Call it in every pass for as long as it is to stay.
func (c *Context) Dialog(d Dialog) {
	c.Later(func() {
		c.modal(func() {
			window := c.Bounds()
			c.Sense("outside the dialog", window)
			c.Fill(window, 0, Ink.Alpha(0.35))
			place := func(height float64) Rect {
				width := min(cmp.Or(d.Width, 420), window.W()-2*Margin)
				return Around(window.Centre(), width, min(height, window.H()-2*Margin))
			}
			c.Fitted(d.Title, place, func(r *Rect) {
				inner := r.Inset(Gap, Gap/2)
				c.dialogContent(&inner, d)
				r.Min.Y = inner.Min.Y + Gap
			})
		})
	})
}

func (c *Context) dialogContent(r *Rect, d Dialog) {
	head := r.CutTop(RowHeight)
	closed := d.Cancel != nil && c.Button(head.CutRight(RowHeight), Button{Icon: IconClose, Tip: "Close", Keys: "Esc", Look: Quiet})
	c.Label(head, d.Title, Heading())
	r.CutTop(Gap)
	d.Body(r)
	if len(d.Answers) > 0 {
		r.CutTop(Margin)
		c.answers(r.CutTop(RowHeight+2), d.Answers)
	}
	if closed || d.Cancel != nil && c.Pressed("Esc") {
		d.Cancel()
	}
}

func (c *Context) answers(row Rect, answers []Answer) {
	for i, answer := range answers {
		b := Button{Label: answer.Label, Disabled: answer.Disabled}
		if i == 0 {
			b.Look = Strong
		}
		if c.ButtonRight(&row, b) || i == 0 && !answer.Disabled && c.Pressed("Enter") {
			answer.Do()
		}
	}
}

// FormRow cuts a row off the top of r, labels it, and returns the room for its control.
func (c *Context) FormRow(r *Rect, label string) Rect {
	row := r.CutTop(RowHeight)
	r.CutTop(Gap)
	c.Label(row.CutLeft(min(140, row.W()*0.42)), label, Style{})
	return row
}

// Input is a labelled field of a form, which keeps *text up to date.
func (c *Context) Input(r *Rect, label string, text *string, suffix string) Edit {
	edit := c.Field(c.FormRow(r, label), Field{Name: label, Text: *text, Suffix: suffix})
	*text = edit.Text
	return edit
}

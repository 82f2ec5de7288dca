package ui

import "slices"

// Field is a line of editable text. Text is what it shows while it does not have the keyboard.
type Field struct {
	Name        string
	Text        string
	Placeholder string
	Suffix      string // a unit
	Invalid     bool
}

// Edit is what happened to a field in this pass.
type Edit struct {
	Text      string
	Focused   bool
	Changed   bool // by a keystroke
	Committed bool // the user has left it or pressed Enter, and the text is not what it was
	Entered   bool
	Cancelled bool // Esc; Text is what it was
	Nudge     int  // +1 for the up key, -1 for the down key
}

// Focus gives the keyboard to the field of that name, with its text selected, when it is next drawn.
func (c *Context) Focus(name string) { c.focusNext, c.again = name, true }

// FocusWith is Focus, with text that has been typed already in the place of the field's own.
func (c *Context) FocusWith(name, typed string) {
	c.focusNext, c.typedAhead, c.again = name, typed, true
}

// Typing says whether a field has the keyboard.
func (c *Context) Typing() bool { return c.focus != nil }

// Field draws f in r.
func (c *Context) Field(r Rect, f Field) Edit {
	who := c.newID(f.Name)
	if c.hasKeyboard() {
		c.fields = append(c.fields, who)
	}
	t := c.sense(who, r)
	if t.Hovered {
		c.cursor = TextCursor
	}
	if c.focusNext == f.Name && c.hasKeyboard() || t.Pressed && !c.focused(who) {
		c.focus, c.focusNext = newEditor(who, f.Text), ""
		if c.focus.fresh = t.Pressed; c.typedAhead != "" {
			c.focus.insert(c.typedAhead)
			c.typedAhead = ""
		}
	}
	inner := r.Inset(9, 0)
	suffix := inner.CutRight(c.TextWidth(f.Suffix, Note()))
	edit := Edit{Text: f.Text}
	if c.focused(who) {
		c.focus.follow(f.Text)
		c.pointInField(t, inner)
		edit = c.editField()
	}
	c.drawFieldBox(r, f.Invalid, edit.Focused, t.Hovered)
	c.Label(suffix, f.Suffix, Note())
	switch {
	case edit.Focused:
		c.Clipped(inner.Inset(-2, 0), func() { c.drawEditor(inner) })
	case edit.Text != "":
		c.Label(inner, edit.Text, Style{})
	}
	if edit.Text == "" {
		c.Label(inner, f.Placeholder, Style{Colour: Faint})
	}
	return edit
}

// follow shows a value that changed elsewhere, unless the user has begun to type.
func (e *editor) follow(text string) {
	if len(e.history) == 0 && text != e.original {
		*e = *newEditor(e.owner, text)
	}
}

func (c *Context) focused(who id) bool { return c.focus != nil && c.focus.owner == who }

// leavesField says whether e takes the user away from the field that has the keyboard.
func (c *Context) leavesField(e Event) bool {
	if c.focus == nil {
		return false
	}
	switch e := e.(type) {
	case PointerDown:
		return c.pointer.hot != c.focus.owner
	case KeyDown:
		// With nothing typed to take back, Ctrl+Z means the document.
		return !isEditingKey(e.Key, c.mods) || e.Key == "Z" && c.mods&Ctrl != 0 && len(c.focus.history) == 0
	case CloseRequest, Dropped:
		return true
	}
	return false
}

func (c *Context) dropLostFocus() {
	if c.focus != nil && !slices.Contains(c.fields, c.focus.owner) {
		c.focus = nil
	}
}

func (c *Context) pointInField(t Touch, inner Rect) {
	e := c.focus
	if !t.Held || c.event == nil {
		return
	}
	caretAt := func(p Point) int {
		return c.text.shape(string(e.text), false).nearestCaret((p.X - inner.Min.X + e.scroll) / BodyText)
	}
	switch {
	case t.Dragged && e.fresh:
		e.fresh, e.anchor, e.caret = false, caretAt(t.From), caretAt(t.At)
	case t.Dragged:
		e.caret = caretAt(t.At)
	case t.Released:
		e.fresh = false
	case !t.Pressed || e.fresh:
	case t.Clicks == 1:
		e.moveTo(caretAt(t.At), c.mods&Shift != 0)
	case t.Clicks == 2:
		e.selectWord(caretAt(t.At))
	default:
		e.selectAll()
	}
}

func (c *Context) editField() Edit {
	e := c.focus
	before := string(e.text)
	var edit Edit
	switch event := c.event.(type) {
	case Typed:
		e.insert(event.Text)
		c.event = nil
	case KeyDown:
		c.fieldKey(event.Key, &edit)
	}
	edit.Text = string(e.text)
	edit.Changed, edit.Focused = edit.Text != before, !e.leaving
	if e.leaving {
		edit.Committed = edit.Text != e.original
		c.focus, c.again = nil, true
	}
	return edit
}

func (c *Context) fieldKey(key Key, edit *Edit) {
	e := c.focus
	switch key {
	case Enter, Escape:
		e.leaving, edit.Entered, edit.Cancelled = true, key == Enter, key == Escape
		if edit.Cancelled {
			e.text = []rune(e.original)
		}
		if c.depth > 0 {
			return // a dialog takes these keys as its answer too
		}
	case Tab:
		e.leaving = true
		fields, step := c.previous.fields, 1
		if c.mods&Shift != 0 {
			step = len(fields) - 1
		}
		if i := slices.Index(fields, e.owner); i >= 0 {
			c.Focus(fields[(i+step)%len(fields)].name)
		}
	case UpKey:
		edit.Nudge, e.history = 1, nil
	case DownKey:
		edit.Nudge, e.history = -1, nil
	default:
		e.key(key, c.mods, c.host)
	}
	c.event = nil
}

func (c *Context) drawFieldBox(r Rect, invalid, focused, hovered bool) {
	border := Rule
	switch {
	case invalid:
		border = Danger
	case focused:
		border = Accent
	case hovered:
		border = Faint
	}
	if focused {
		c.Fill(r.Inset(-2, -2), Radius+2, border.Alpha(0.16))
	}
	c.Fill(r, Radius, White)
	c.Outline(r, Radius, 1, border)
}

func (c *Context) drawEditor(inner Rect) {
	e := c.focus
	c.out.Texts = append(c.out.Texts, string(e.text))
	l := c.text.shape(string(e.text), false)
	caret := l.carets[e.caret] * BodyText
	e.scroll = clamp(clamp(e.scroll, caret-inner.W(), caret), 0, max(0, l.width*BodyText-inner.W()))
	row := Around(inner.Centre(), inner.W(), 18).Moved(Point{X: -e.scroll})
	between := func(a, b float64) Rect {
		return Rect{Point{row.Min.X + min(a, b), row.Min.Y}, Point{row.Min.X + max(a, b), row.Max.Y}}
	}
	if e.caret == e.anchor {
		c.Fill(between(caret-0.5, caret+1), 0, Accent)
	} else {
		c.Fill(between(caret, l.carets[e.anchor]*BodyText), 2, Accent.Alpha(0.22))
	}
	c.drawLine(row, l, Style{}.withDefaults())
}

package panel

import (
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

const (
	// FingerSize is the side of a control that a finger can hit.
	FingerSize = 40.0
	// TouchRowHeight is the room that Touch.Draw takes for a parameter.
	TouchRowHeight = titleHeight + FingerSize + 4

	titleHeight  = 21.0
	mostSegments = 4
)

// Touch is a panel for one finger: it has no fields and no menus. The buttons beside a
// number are named "Less" or "More" and its title, those beside a choice "Previous" or "Next".
type Touch struct{ panel *Panel }

// NewTouch makes the touch panel of a bench.
func NewTouch(bench *workbench.Bench) Touch { return Touch{New(bench)} }

// Problem is why the last change was refused, or "".
func (t Touch) Problem() string {
	t.panel.follow()
	return t.panel.problem
}

// Changing says that a value is being dragged or typed.
func (t Touch) Changing() bool { return t.panel.Changing() }

// Reading is a parameter's value in words, with its unit.
func (t Touch) Reading(parameter model.Parameter) string {
	switch value := parameter.Value; {
	case value.Kind() == expr.Number:
		return strings.TrimSpace(t.panel.format(parameter, value.Float()) + " " + t.panel.suffix(parameter))
	case value.Kind() == expr.Boolean && value.Bool():
		return "Yes"
	case value.Kind() == expr.Boolean:
		return "No"
	case len(parameter.Choices) > 0 && value.String() != "":
		first, size := utf8.DecodeRuneInString(value.String())
		return string(unicode.ToUpper(first)) + value.String()[size:]
	}
	return parameter.Value.String()
}

// Type changes a text. The changes until Finish are one step of undo.
func (t Touch) Type(parameter model.Parameter, text string) {
	t.panel.setLive(parameter, expr.OfText(text))
}

// Finish ends a run of changes, and forgets what was refused in it.
func (t Touch) Finish() {
	t.panel.end()
	t.panel.complain("", "")
}

// Draw lays a parameter that can be set out in a row, and says whether it is a text that was tapped.
func (t Touch) Draw(c *ui.Context, row ui.Rect, parameter model.Parameter) (wantsKeyboard bool) {
	p := t.panel
	p.follow()
	if parameter.Name == p.changing {
		parameter.Value = p.wanted
	}
	title := row.CutTop(titleHeight)
	row = row.CutTop(FingerSize)
	if parameter.Slides() {
		style := ui.Style{Bold: true, Align: ui.Right}
		c.Label(title.CutRight(c.TextWidth(t.Reading(parameter), style)+ui.Gap), t.Reading(parameter), style)
	}
	c.Label(title, parameter.Title(), ui.Style{Colour: ui.Muted})
	switch {
	case len(parameter.Choices) > 0:
		t.choice(c, row, parameter, parameter.Choices)
	case parameter.Slides():
		t.number(c, row, parameter)
	case parameter.Value.Kind() == expr.Boolean:
		t.choice(c, row, parameter, []expr.Value{expr.OfBool(false), expr.OfBool(true)})
	default:
		return textBox(c, row, parameter)
	}
	return false
}

func textBox(c *ui.Context, row ui.Rect, parameter model.Parameter) (tapped bool) {
	tapped = c.Sense(parameter.Title(), row).Clicked
	c.Fill(row, ui.Radius, ui.AccentWash)
	c.Outline(row, ui.Radius, 1, ui.Accent)
	c.Icon(row.CutRight(FingerSize).Centre(), ui.IconSize, ui.IconEdit, ui.Accent)
	row.CutLeft(12)
	if text := parameter.Value.String(); text != "" {
		c.Label(row, text, ui.Heading())
	} else {
		c.Label(row, "Tap to type", ui.Style{Colour: ui.Muted})
	}
	return tapped
}

func (t Touch) choice(c *ui.Context, row ui.Rect, parameter model.Parameter, choices []expr.Value) {
	was := slices.IndexFunc(choices, parameter.Value.Equal)
	chosen, fit := was, len(choices) <= mostSegments
	words := make([]string, len(choices))
	for i, choice := range choices {
		words[i] = t.Reading(model.Parameter{Value: choice, Unit: parameter.Unit, Choices: choices})
		fit = fit && c.TextWidth(words[i], ui.Style{})+ui.Gap < row.W()/float64(len(choices))-ui.Gap/2
	}
	if fit {
		for i, cell := range row.Columns(len(choices), ui.Gap/2) {
			if c.Button(cell, ui.Button{Label: words[i], On: i == was}) {
				chosen = i
			}
			if i == was {
				c.Outline(cell, ui.Radius, 1.5, ui.Accent)
			}
		}
	} else {
		step := stepper(c, &row, "Previous "+parameter.Title(), "Next "+parameter.Title(), ui.IconBack, ui.IconForward)
		chosen = (was + step + len(choices)) % len(choices)
		c.Label(row, words[was], ui.Style{Bold: true, Align: ui.Centre})
	}
	if chosen != was {
		t.panel.set(parameter, choices[chosen])
	}
}

func (t Touch) number(c *ui.Context, row ui.Rect, parameter model.Parameter) {
	scale, err := t.panel.bench.Now().Document().Scale(parameter)
	if err != nil {
		return // the design builds, so it has a scale
	}
	if step := stepper(c, &row, "Less "+parameter.Title(), "More "+parameter.Title(), ui.IconMinus, ui.IconPlus); step != 0 {
		change := new(big.Rat).Mul(scale.Step, big.NewRat(int64(step), 1))
		t.panel.set(parameter, expr.OfNumber(change.Add(change, parameter.Value.Rat())))
	}
	if scale.Min != nil && scale.Max != nil {
		t.panel.slider(c, row.Inset(ui.Gap, 0), parameter, scale)
	}
}

// stepper cuts a button off each end of a row, and gives -1 or 1 if one was tapped.
func stepper(c *ui.Context, row *ui.Rect, down, up string, downIcon, upIcon ui.Icon) (step int) {
	if IconButton(c, row.CutLeft(FingerSize+4), down, downIcon) {
		step--
	}
	if IconButton(c, row.CutRight(FingerSize+4), up, upIcon) {
		step++
	}
	return step
}

// IconButton is a button that has a name but no tooltip, which a finger would cover.
func IconButton(c *ui.Context, r ui.Rect, name string, icon ui.Icon) (tapped bool) {
	t := c.Sense(name, r)
	fill := ui.White
	if t.Held && t.Hovered {
		fill = ui.AccentWash
	}
	c.Fill(r, ui.Radius, fill)
	c.Outline(r, ui.Radius, 1, ui.Rule)
	c.Icon(r.Centre(), 20, icon, ui.Ink)
	return t.Clicked
}

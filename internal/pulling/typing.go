package pulling

import (
	"math/big"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

const mostTyped = 24

// Keys lets a typed number set the distance, or a round face's diameter, with or without a drag.
// Enter makes the edit and Esc cancels it.
func (p *Pull) Keys(c *ui.Context) {
	if p == nil || p.phase > moving {
		return
	}
	if typed, ok := c.Event().(ui.Typed); ok && (p.typed != "" || strings.ContainsAny(typed.Text, "0123456789+-.,")) {
		if text := c.TakeTyped(); text != "" && len(p.typed) < mostTyped {
			p.retype(p.typed + text)
		}
	}
	switch {
	case p.phase != moving:
	case c.PressedKey(ui.Escape):
		c.DropPress()
		p.Cancel()
	case p.typed != "" && c.PressedKey(ui.Backspace):
		runes := []rune(p.typed)
		if p.retype(string(runes[:len(runes)-1])); p.typed == "" {
			c.DropPress()
			p.Cancel()
		}
	case p.typed != "" && c.PressedKey(ui.Enter):
		if distance, err := p.typedDistance(); err == nil {
			c.DropPress()
			p.Set(distance)
		}
	case c.Mods()&ui.Ctrl == 0:
		// The letters of a unit are not shortcuts.
		if down, ok := c.Event().(ui.KeyDown); ok && len(down.Key) == 1 {
			c.PressedKey(down.Key)
		}
	}
}

// Typing says that a number is being typed.
func (p *Pull) Typing() bool { return p.Moving() && p.typed != "" }

func (p *Pull) retype(text string) {
	// A number typed while pushing in is meant inwards.
	if _, resizing := p.diameter(); p.typed == "" && p.wanted.Sign() < 0 && !resizing && !strings.ContainsAny(text, "+-") {
		text = "-" + text
	}
	p.typed, p.phase, p.snapped = text, moving, nil
	if distance, err := p.typedDistance(); err == nil {
		p.wanted = distance
	}
}

func (p *Pull) typedDistance() (*big.Rat, error) {
	length, err := p.view.Unit.Parse(p.typed)
	if err != nil {
		return nil, err
	}
	if diameter, ok := p.diameter(); ok {
		length = new(big.Rat).Sub(length, viewport.Exact(diameter))
	}
	if size := expr.Float(length); max(size, -size) > farthest {
		return nil, errTooFar
	}
	return length, nil
}

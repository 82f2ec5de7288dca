package ui

import "math"

// Span is a stretch of values, ends included.
type Span struct{ Low, High float64 }

// Slider chooses a number on the grid Min + n·Step.
type Slider struct {
	Name                  string
	Min, Max, Step, Value float64
	// Feasible are the stretches where the knob may rest. Nil means not known, and allows all.
	Feasible []Span
}

// Slide is what happened to a slider in this pass.
type Slide struct {
	Value          float64
	Changed        bool
	Held, Released bool
	// Blocked is -1 or +1 while the pointer is below or above a stretch's end at which the knob has stopped.
	Blocked int
}

const knobRadius = 8.0

// Slider draws s in r.
func (c *Context) Slider(r Rect, s Slider) Slide {
	t := c.Sense(s.Name, r)
	track := Around(r.Centre(), r.W()-2*knobRadius, 4)
	slide := Slide{Value: s.Value}
	// A press on the knob does not nudge it.
	onKnob := !t.Dragged && math.Abs(t.From.X-s.place(track, s.Value)) <= knobRadius
	if t.Held && t.Button == Primary {
		slide.Held, slide.Released = true, t.Released
		if !onKnob {
			slide.Value, slide.Blocked = s.settle(s.Min + (t.At.X-track.Min.X)/track.W()*(s.Max-s.Min))
			slide.Changed = c.event != nil && math.Abs(slide.Value-s.Value) > s.Step/4
		}
	}
	c.Fill(track, 2, Rule)
	for _, span := range s.Feasible {
		from, to := s.place(track, span.Low), s.place(track, span.High)
		c.Fill(Rect{Point{from - 2, track.Min.Y}, Point{to + 2, track.Max.Y}}, 2, Accent.Mix(White, 0.35))
	}
	knob, ring := Point{s.place(track, slide.Value), track.Centre().Y}, Accent
	if slide.Blocked != 0 {
		ring = Caution
	}
	if t.Hovered || t.Held {
		c.Disc(knob, knobRadius+4, ring.Alpha(0.15))
	}
	c.Disc(knob, knobRadius, ring)
	c.Disc(knob, knobRadius-2, White)
	return slide
}

func (s Slider) place(track Rect, value float64) float64 {
	if s.Max <= s.Min {
		return track.Min.X
	}
	return track.Min.X + track.W()*clamp((value-s.Min)/(s.Max-s.Min), 0, 1)
}

// settle finds the nearest allowed value, and the side on which wanted lies if that is not allowed.
func (s Slider) settle(wanted float64) (value float64, blocked int) {
	if s.Step > 0 {
		wanted = s.Min + math.Round((wanted-s.Min)/s.Step)*s.Step
	}
	wanted = clamp(wanted, s.Min, s.Max)
	if s.Feasible == nil {
		return wanted, 0
	}
	value = s.Value
	for _, span := range s.Feasible {
		if near := clamp(wanted, span.Low, span.High); math.Abs(near-wanted) < math.Abs(value-wanted) {
			value = near
		}
	}
	switch {
	case wanted > value+s.Step/2:
		blocked = 1
	case wanted < value-s.Step/2:
		blocked = -1
	}
	return value, blocked
}

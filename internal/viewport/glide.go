package viewport

import (
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
)

type glide struct {
	from, to scene.Camera
	start    time.Time // zero until its first frame
}

func (v *Viewport) steer(camera scene.Camera) {
	v.lens.Camera, v.Scene.Lens.Camera, v.glide = camera, camera, nil
}

// GlideTo moves the camera smoothly.
func (v *Viewport) GlideTo(camera scene.Camera) {
	v.glide, v.fitted = &glide{from: v.lens.Camera, to: camera}, false
}

func (v *Viewport) advance(c *ui.Context) {
	g, now := v.glide, c.Host().Now()
	if g == nil {
		return
	}
	if g.start.IsZero() {
		g.start = now
	}
	share := float64(now.Sub(g.start)) / float64(glideTime)
	if share >= 1 {
		v.steer(g.to)
		return
	}
	v.lens.Camera = g.from.Towards(g.to, share*share*(3-2*share))
	c.WakeIn(0)
}

// goal is the camera once any glide has ended.
func (v *Viewport) goal() scene.Lens {
	if v.glide != nil {
		return scene.Lens{Camera: v.glide.to, Area: v.lens.Area}
	}
	return v.lens
}

// Fit glides to show the whole part.
func (v *Viewport) Fit() { v.fitTurned(v.goal().Turn) }

// LookFrom glides to a standard view.
func (v *Viewport) LookFrom(side Side) { v.fitTurned(side.turn()) }

func (v *Viewport) fitTurned(turn r3.Rotation) {
	l := v.goal()
	l.Turn = turn
	v.GlideTo(l.Fitted(v.bounds))
	v.fitted = true
}

// Reset jumps to the home view of the whole part.
func (v *Viewport) Reset() {
	v.lens.Turn = Home().turn()
	v.steer(v.lens.Fitted(v.bounds))
	v.fitted = true
}

// KeepInView fits again if the part has outgrown the view or become tiny in it, unless the user chose that view.
func (v *Viewport) KeepInView() {
	l := v.goal()
	if !v.fitted || v.bounds == v.kept {
		return
	}
	v.kept = v.bounds
	if v.Reveal(); l.Fitted(v.bounds).Span < 0.5*l.Span {
		v.Fit()
	}
}

// Reveal fits the part if some of it is out of view.
func (v *Viewport) Reveal() {
	l := v.goal()
	if slices.ContainsFunc(v.bounds.Vertices(), func(corner r3.Vec) bool { return !l.Area.Contains(l.Project(corner)) }) {
		v.Fit()
	}
}

// SetFlat turns perspective off or on.
func (v *Viewport) SetFlat(flat bool) {
	v.lens.Flat = flat
	if v.glide != nil {
		v.glide.to.Flat = flat
	}
}

package tessellate

import "github.com/pushpull3d/pushpull/brep"

// Moving is the view of a drag, good from 0 up to its limit on one side.
func Moving(d *brep.Drag, positive bool) *View { return nil }

// Follow keeps the triangles of a drag's view from folding over at that distance.
// It reports whether it changed any; their number stays the same.
func (v *View) Follow(distance float64) (changed bool) { return false }

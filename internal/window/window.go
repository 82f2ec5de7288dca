// Package window shows a scene.App in a window, through GLFW and OpenGL 3.3. It is the only cgo.
package window

import (
	"fmt"

	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// Options say what kind of window to open.
type Options struct {
	Title      string
	FullScreen bool
	// Presented, if set, is told after each frame how many OpenGL objects are alive.
	Presented func(objects int)
}

// Start makes the app once its window is open.
type Start func(ui.Host) scene.App

// UnavailableError says why there can be no window here.
type UnavailableError struct{ cause, remedy string }

func (e *UnavailableError) Error() string {
	return fmt.Sprintf("cannot open a window: %s.\n%s\nThese commands need no window: "+
		"export, info, faces, limits, check, ranges, batch and templates. For example:\n"+
		"  pushpull export name-tag -D text=Ada -o tag.stl", e.cause, e.remedy)
}

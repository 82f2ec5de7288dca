package export

import (
	"io"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/step"
)

// STEP writes an AP214 file with a solid for each body. A hole, boss or cone
// between two whole circles becomes a true cylinder or cone, through the
// corners of its facets. Every other facet is a plane.
func STEP(w io.Writer, s *brep.Solid, name string) error {
	return step.Write(w, (*solid.Handle)(s).Solid(), name)
}

package model

import (
	"fmt"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Limits on a design, all well above real use. Beyond them it is refused at once.
// Those on expressions are in package expr, and on nesting, other lists and other texts in strictjson.
const (
	MaxFileSize    = 512 << 20 // bytes of a design, and of all that it embeds once unpacked
	MaxFeatureSize = 16 << 20  // likewise, of a design that another uses as a feature
	MaxFiles       = 100
	MaxParameters  = 500
	MaxChoices     = 1000
	MaxSteps       = 10_000 // those in groups included
	MaxGroupDepth  = 8
	MaxRules       = 1000
	MaxSketchItems = 100_000   // each of the points, curves and constraints of a sketch
	MaxSketchRefs  = 1_000_000 // points and curves that the curves and constraints of a sketch list
	MaxListedFaces = 10_000
	MaxRepeats     = 16 // of one step
	MaxSegments    = 4096
	MaxCopies      = 10_000    // of one step
	MaxFacets      = 2_000_000 // of the part after any step, and of one step's copies
	MaxLength      = 1_000_000 // mm
	MaxNameLength  = 200
)

func checkCount(what string, count, limit int) error {
	if count > limit {
		return fmt.Errorf("there are %d %s; a design may have %d at most", count, what, limit)
	}
	return nil
}

func facetCount(s *brep.Solid) int {
	if s == nil {
		return 0
	}
	return len((*solid.Handle)(s).Solid().Facets)
}

// checkSize keeps steps that each double the part from using up the memory.
func checkSize(s *brep.Solid) error {
	if facets := facetCount(s); facets > MaxFacets {
		return fmt.Errorf(`the part has %d facets; simplify it, or lower "segments", to stay within %d`, facets, MaxFacets)
	}
	return nil
}

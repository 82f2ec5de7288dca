// Package meshfile reads STL, AMF and 3MF files.
package meshfile

import (
	"context"
	"errors"

	"github.com/pushpull3d/pushpull/brep"
)

// MaxFileSize is the largest mesh file that is read, in bytes.
const MaxFileSize = 512 << 20

// Open makes a solid of a mesh file, whose format it tells from the content.
// unit is the length in mm of one unit of a file that states none; 0 means that
// the user did not say, which is mm. The notes tell what was repaired or left
// out, and whether the part looks drawn in another unit.
func Open(ctx context.Context, data []byte, unit float64) (s *brep.Solid, notes []string, err error) {
	return nil, nil, errors.ErrUnsupported
}

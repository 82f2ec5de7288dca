// Package export writes a part in the formats that slicers and CAD programs read.
//
// Coordinates are millimetres, exactly as modelled. All mesh formats hold the
// same float32 points, those of [tessellate.Round], and the text formats spell
// each number so that it reads back as the same float32. The same part always
// gives the same bytes.
//
// The writers do their own buffering and return the first error of the
// [io.Writer], which they do not close.
package export

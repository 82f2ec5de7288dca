// Package features holds the built-in features: small designs to drop on a face.
// In each, what lies below z = 0 is cut from the part and what lies above is added.
package features

import "embed"

//go:embed *.pushpull outline
var files embed.FS

// Names lists the features in the order in which they are offered.
func Names() []string { return []string{"screw-hole", "nut-trap", "magnet-pocket", "keyhole", "text"} }

// Source is a feature's design, or false if there is none of that name.
func Source(name string) ([]byte, bool) {
	data, err := files.ReadFile(name + ".pushpull")
	return data, err == nil
}

// OutlineFile is the file that the design from Outline draws. It is left to the caller to supply.
const OutlineFile = "artwork"

// Outline is the design that makes a feature of an SVG or DXF file.
func Outline() []byte {
	data, _ := files.ReadFile("outline/outline.pushpull") // it is embedded
	return data
}

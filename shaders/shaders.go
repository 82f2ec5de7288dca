// Package shaders holds the GLSL 3.30 programs that draw pushpull's window.
//
// Positions are millimetres for the part, its edges, sheets and the grid, and
// pixels from the top left for widgets. Every program writes premultiplied alpha.
package shaders

import "embed"

//go:embed *.vert *.geom *.frag
var files embed.FS

// Source returns the text of a shader such as "part.vert", or false if there is none.
func Source(name string) (string, bool) {
	text, err := files.ReadFile(name)
	return string(text), err == nil
}

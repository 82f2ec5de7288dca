package shaders

import "embed"

//go:embed *.vert *.geom *.frag
var files embed.FS

// Source returns the text of a shader such as "part.vert", or false if there is none.
func Source(name string) (string, bool) {
	text, err := files.ReadFile(name)
	return string(text), err == nil
}

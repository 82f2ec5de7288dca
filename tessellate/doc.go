// Package tessellate turns solids into triangles: a [Mesh] for print files, and a [View] for drawing.
//
// Lengths are millimetres, and triangles run anticlockwise seen from outside.
// Slicers read every mesh format as float32, so this is the one place where a part is rounded.
package tessellate

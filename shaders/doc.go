// Package shaders holds the GLSL 3.30 programs that draw pushpull's window.
//
// Positions are millimetres for the part, its edges, sheets and the grid, and
// pixels from the top left for widgets. Every program writes premultiplied alpha.
// Their inputs follow the window's needs, and may differ from one version to the next.
package shaders

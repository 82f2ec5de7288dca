// Package brep is the exact solid modeller: it sweeps sketches into solids, combines them, and moves their faces.
//
// Lengths are millimetres and angles degrees. A [Solid] is made of flat facets with
// rational corners, and no decision about it involves a tolerance. Every operation
// leaves its input alone and gives a valid solid, or an error that names the cause.
//
// A face is what a person clicks: facets that share a name and stand for one plane, cylinder,
// cone or free form. Names come from the sweep and curve that made a face, and survive
// every operation. When a face is split, the piece lowest in x, y, z keeps its name and
// the others are NAME#2, NAME#3 and so on. When faces merge, each name finds the result.
package brep

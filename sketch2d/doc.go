// Package sketch2d holds two-dimensional sketches: points and curves, the
// constraints between them, and a solver that explains itself.
//
// Lengths are millimetres and angles are degrees. Arcs run anticlockwise.
//
// Build a [Sketch] with its Add methods and [Sketch.Constrain], then call
// [Sketch.Solve], which returns a solved copy. The solver moves free geometry as
// little as it can and keeps it on the side where it started. What it need not
// move keeps its exact value; what it moves is rounded to a small fraction or to
// a nanometre, in such a way that coincident points stay identical and level
// lines stay level.
//
// Methods that only read a Sketch may be called concurrently.
package sketch2d

// Package solid holds the half-edge structure.
package solid

// Solid is an immutable half-edge solid.
type Solid struct{}

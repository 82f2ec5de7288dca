// Package design opens, changes, builds and saves pushpull designs.
//
// A design is parameters, steps and rules; docs/file-format.md describes its file.
// Lengths are in mm. A Design never changes: each edit returns a new one, and those
// made from one another share a cache, so that only the steps an edit bears on run again.
// All methods are safe for concurrent use.
package design

// Package templates holds the built-in designs. Each is an ordinary .pushpull
// file, which design.Parse reads; design.Open takes its name.
package templates

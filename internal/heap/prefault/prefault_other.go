//go:build !linux

package prefault

// Widen has nothing to do on this system.
func Widen() {}

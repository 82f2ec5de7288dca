//go:build cgo && !windows

package window

// Only Windows opens a console for a program that is started from the desktop.

func closeOwnConsole() {}
func alert(error)      {}

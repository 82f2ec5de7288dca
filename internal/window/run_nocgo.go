//go:build !cgo

package window

// Run reports that this build has no window.
func Run(Options, Start) error { return Check() }

// Check reports the same.
func Check() error {
	return &UnavailableError{
		"this is the command-line build of pushpull",
		"For the editor and the kiosk, install the full program, or build it with a C compiler: `make run` does that.",
	}
}

//go:build !cgo

package window

// Run reports that this build has no window.
func Run(Options, Start) error {
	return &UnavailableError{
		"this is the command-line build of pushpull",
		"For the editor, build it with a C compiler and CGO_ENABLED=1: `make run` does that.",
	}
}

// Package heap readies the Go heap for a short run. Most commands are over in
// milliseconds, and would spend half of them on page faults and on the collector's first rounds.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/pushpull3d/pushpull/internal/heap/prefault"
)

// Prepare is for the start of main. It changes no result, and leaves a $GOGC that is set alone.
func Prepare() {
	if os.Getenv("GOGC") != "" {
		return
	}
	// The first round comes at 4 MB times this share; after it the usual pace is back.
	usual := debug.SetGCPercent(1200)
	runtime.SetFinalizer(new([32]byte), func(*[32]byte) { debug.SetGCPercent(usual) })
}

// Widen is for a run that will allocate more than a few megabytes. It takes half a millisecond, the first time.
func Widen() { prefault.Widen() }

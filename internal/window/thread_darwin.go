//go:build cgo

package window

import "runtime"

// macOS takes window calls only on the first thread, and only an init function is sure to be on it.
func init() { runtime.LockOSThread() }

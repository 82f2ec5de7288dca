// Package filelock keeps two processes from working on the same thing.
package filelock

import "errors"

// ErrHeld says that another process has the lock.
var ErrHeld = errors.New("another pushpull is using it")

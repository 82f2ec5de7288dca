//go:build !unix

package filelock

import (
	"errors"
	"io/fs"
	"os"
)

// Hold locks path until the file is closed or the process ends: Windows does not remove an open file.
func Hold(path string) (*os.File, error) {
	if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, ErrHeld
	}
	return os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_RDWR, 0o600)
}

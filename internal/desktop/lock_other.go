//go:build !unix

package desktop

import (
	"errors"
	"io/fs"
	"os"
)

// lockFile holds path until the file is closed or the process ends: Windows does not remove an open file.
func lockFile(path string) (*os.File, error) {
	if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, errLocked
	}
	return os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_RDWR, 0o600)
}

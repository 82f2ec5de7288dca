//go:build unix

package desktop

import (
	"os"
	"syscall"
)

// lockFile holds path until the file is closed or the process ends.
func lockFile(path string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		return nil, err
	}
	if syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) == syscall.EWOULDBLOCK {
		_ = file.Close()
		return nil, errLocked
	}
	return file, nil
}

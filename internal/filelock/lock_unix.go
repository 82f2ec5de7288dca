//go:build unix

package filelock

import (
	"os"
	"syscall"
)

// Hold locks path until the file is closed or the process ends.
func Hold(path string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		return nil, err
	}
	if syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) == syscall.EWOULDBLOCK {
		_ = file.Close()
		return nil, ErrHeld
	}
	return file, nil
}

package orders

import (
	"errors"
	"os"
	"runtime"
	"syscall"
)

// disk is every way in which a Book changes its folder, so that a test can make each of them fail.
type disk interface {
	makeFolder(path string) error
	// write returns once the contents would outlast a power cut; sync does the same for the names in a folder.
	write(path string, contents []byte) error
	sync(folder string) error
	rename(from, to string) error
	remove(path string) error
}

type realDisk struct{}

func (realDisk) makeFolder(path string) error { return os.Mkdir(path, 0o777) }
func (realDisk) rename(from, to string) error { return os.Rename(from, to) }
func (realDisk) remove(path string) error     { return os.RemoveAll(path) }

func (realDisk) write(path string, contents []byte) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	if _, err = file.Write(contents); err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}

func (realDisk) sync(folder string) error {
	if runtime.GOOS == "windows" { // which cannot sync a folder
		return nil
	}
	file, err := os.Open(folder)
	if err != nil {
		return err
	}
	defer file.Close()
	// Nor can some network shares.
	if err := file.Sync(); !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.EINVAL) {
		return err
	}
	return nil
}

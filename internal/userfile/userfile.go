// Package userfile reads the files that users name, with a limit on their size and errors that give a remedy.
package userfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// Folder is a place to read files from. An *os.Root is one.
type Folder interface {
	Stat(name string) (fs.FileInfo, error)
	ReadFile(name string) ([]byte, error)
}

// Disk is the Folder that takes any path.
type Disk struct{}

// Stat describes a file.
func (Disk) Stat(path string) (fs.FileInfo, error) { return os.Stat(path) }

// ReadFile reads a file.
func (Disk) ReadFile(path string) ([]byte, error) { return os.ReadFile(path) }

// Read reads an ordinary file of at most limit bytes. Its errors name the file and a remedy.
func Read(folder Folder, name string, limit int64) ([]byte, error) {
	info, err := folder.Stat(name)
	switch {
	case err != nil:
		return nil, explain(name, err)
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is a folder or a device; name a file", name)
	case info.Size() > limit:
		return nil, fmt.Errorf("%s is too large: such a file may have %d MB at most", name, limit>>20)
	}
	data, err := folder.ReadFile(name)
	if err != nil {
		return nil, explain(name, err)
	}
	return data, nil
}

func explain(name string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s: %w; check its spelling and its folder", name, fs.ErrNotExist)
	}
	if system, ok := errors.AsType[*fs.PathError](err); ok {
		err = system.Err
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}

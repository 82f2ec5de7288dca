// Package atomicfile replaces files so that a failure or a crash leaves the old contents whole.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

const stagedPrefix, stagedSuffix = ".pushpull-", ".partial"

// Write replaces the file at path with what fill writes.
func Write(path string, fill func(io.Writer) error) error {
	staged, err := Stage(path, fill)
	if err != nil {
		return err
	}
	return staged.Commit()
}

// Staged is a finished file that waits beside its destination.
type Staged struct{ temporary, destination string }

// Stage writes and syncs the new contents without touching path, so that several
// files can be prepared before any is replaced. An error from fill is returned as it is.
func Stage(path string, fill func(io.Writer) error) (*Staged, error) {
	destination := path
	if target, err := filepath.EvalSymlinks(path); err == nil {
		destination = target
	}
	old, err := os.Stat(destination)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot write %s: it is a folder or a device; choose another name", path)
	}
	name := fmt.Sprintf("%s%016x%s", stagedPrefix, rand.Uint64(), stagedSuffix)
	staged := &Staged{filepath.Join(filepath.Dir(destination), name), destination}
	file, err := os.OpenFile(staged.temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, explain(path, err)
	}
	if exists {
		_ = file.Chmod(old.Mode().Perm()) // memory cards have no permissions to keep
	}
	if err := fillAndClose(file, fill); err != nil {
		staged.Discard()
		return nil, explain(path, err)
	}
	return staged, nil
}

func fillAndClose(file *os.File, fill func(io.Writer) error) error {
	defer file.Close()
	buffer := bufio.NewWriterSize(file, 1<<16)
	if err := fill(buffer); err != nil {
		return err
	}
	if err := buffer.Flush(); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	return file.Close()
}

// Commit puts the file in place.
func (s *Staged) Commit() error {
	if err := os.Rename(s.temporary, s.destination); err != nil {
		s.Discard()
		return fmt.Errorf("cannot replace %s: %w; close any program that has it open, or choose another name", s.destination, errors.Unwrap(err))
	}
	return nil
}

// Discard drops the file, unless it has been committed.
func (s *Staged) Discard() { _ = os.Remove(s.temporary) }

// IsLeftover says whether a file name is that of a staged file, which a killed program leaves behind.
func IsLeftover(name string) bool {
	return strings.HasPrefix(name, stagedPrefix) && strings.HasSuffix(name, stagedSuffix)
}

func explain(path string, err error) error {
	system, ok := errors.AsType[*fs.PathError](err)
	switch {
	case !ok:
		return err
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("cannot write %s: there is no folder %s; create it, or choose another", path, filepath.Dir(path))
	}
	return fmt.Errorf("cannot write %s: %w; choose a folder that you may write to and that has room", path, system.Err)
}

package desktop

import (
	"crypto/rand"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/pushpull3d/pushpull/internal/filelock"
)

const (
	recoveryFolder = "recovery"
	draftEnding    = ".json"
	lockEnding     = ".lock"
)

// Draft is unsaved work.
type Draft struct {
	Name   string    `json:"name"`
	Path   string    `json:"path"` // that it was opened from or saved to, if any
	Time   time.Time `json:"time"`
	Design []byte    `json:"design"`
}

// Autosave keeps one editor's draft. The editor holds a lock that the system
// lets go when the process dies, which is how another tells that a draft is abandoned.
type Autosave struct {
	stem string // path without ending; empty if there is nowhere to write

	mu     sync.Mutex
	lock   *os.File
	closed bool
}

// NewAutosave touches nothing until there is a draft.
func NewAutosave(folder string) *Autosave {
	if folder == "" {
		return &Autosave{}
	}
	return &Autosave{stem: filepath.Join(folder, recoveryFolder, rand.Text())}
}

// Keep replaces the draft; nil removes it. Any goroutine may call it.
func (a *Autosave) Keep(draft *Draft) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.closed || a.stem == "" {
		return nil
	}
	if draft == nil {
		a.remove()
		return nil
	}
	if a.lock == nil {
		err := os.MkdirAll(filepath.Dir(a.stem), 0o700)
		if err == nil {
			a.lock, err = filelock.Hold(a.stem + lockEnding)
		}
		if err != nil {
			return err
		}
	}
	return writeJSON(a.stem+draftEnding, draft)
}

// Close removes the draft for good: a Keep that comes late does nothing.
func (a *Autosave) Close() {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.closed = true
	a.remove()
}

func (a *Autosave) remove() {
	if a.lock != nil {
		_ = a.lock.Close()
		a.lock = nil
		Abandoned{stem: a.stem}.Discard()
	}
}

// Abandoned is the draft of an editor that ended without closing.
type Abandoned struct {
	Draft
	stem string
}

// Discard removes the draft.
func (a Abandoned) Discard() {
	_ = os.Remove(a.stem + draftEnding)
	_ = os.Remove(a.stem + lockEnding)
}

// FindAbandoned lists the drafts whose editors are gone, newest first.
func FindAbandoned(folder string) (found []Abandoned) {
	if folder == "" {
		return nil
	}
	entries, _ := os.ReadDir(filepath.Join(folder, recoveryFolder))
	for _, entry := range entries {
		name, isDraft := strings.CutSuffix(entry.Name(), draftEnding)
		if !isDraft {
			continue
		}
		a := Abandoned{stem: filepath.Join(folder, recoveryFolder, name)}
		lock, err := filelock.Hold(a.stem + lockEnding)
		if err != nil {
			continue
		}
		_ = lock.Close()
		if data, err := os.ReadFile(a.stem + draftEnding); err == nil && json.Unmarshal(data, &a.Draft) == nil {
			found = append(found, a)
		}
	}
	slices.SortFunc(found, func(a, b Abandoned) int { return b.Time.Compare(a.Time) })
	return found
}

// Package desktop is the editor's footing on the user's computer: settings, recovery files and slicers.
package desktop

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/pushpull3d/pushpull/internal/atomicfile"
)

const (
	settingsName = "settings.json"
	mostRecent   = 8
)

// Settings are the user's choices that outlast a run.
type Settings struct {
	Units       string     `json:"units"`
	MinimumWall float64    `json:"minimum_wall"` // mm; 0 turns the guard off
	Bed         [3]float64 `json:"bed"`          // mm
	Format      string     `json:"format"`       // the ending of exported files
	Upright     bool       `json:"upright"`
	Zoom        float64    `json:"zoom"`
	Recent      []string   `json:"recent"` // newest first
}

// Folder is where pushpull keeps its own files, or "" if the system has no such place.
func Folder() string {
	base, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(base, "pushpull")
}

func defaults() Settings {
	return Settings{Units: "mm", MinimumWall: 0.8, Bed: [3]float64{220, 220, 250}, Format: ".stl", Zoom: 1}
}

// LoadSettings gives the defaults in place of whatever is missing or damaged.
func LoadSettings(folder string) Settings {
	s, usual := defaults(), defaults()
	data, err := os.ReadFile(filepath.Join(folder, settingsName))
	if folder == "" || err != nil || json.Unmarshal(data, &s) != nil {
		return usual
	}
	if s.MinimumWall < 0 {
		s.MinimumWall = usual.MinimumWall
	}
	if slices.Min(s.Bed[:]) <= 0 {
		s.Bed = usual.Bed
	}
	if !slices.Contains(PrintFormats(), s.Format) {
		s.Format = usual.Format
	}
	if s.Zoom < 0.5 || s.Zoom > 3 {
		s.Zoom = usual.Zoom
	}
	return s
}

// PrintFormats are the endings of the files that slicers read.
func PrintFormats() []string { return []string{".stl", ".3mf", ".amf"} }

// Save stores the settings. Without a folder it does nothing.
func (s Settings) Save(folder string) error {
	if folder == "" {
		return nil
	}
	return writeJSON(filepath.Join(folder, settingsName), s)
}

func writeJSON[T any](path string, value T) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}

// Remember puts a file at the head of the recent ones.
func (s *Settings) Remember(path string) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	s.Forget(path)
	s.Recent = append([]string{path}, s.Recent[:min(len(s.Recent), mostRecent-1)]...)
}

// Forget takes a file off the recent ones.
func (s *Settings) Forget(path string) {
	s.Recent = slices.DeleteFunc(slices.Clone(s.Recent), func(p string) bool { return p == path })
}

// OutputFolder is where files go that have no folder of their own yet.
func OutputFolder() string {
	home, err := os.UserHomeDir()
	if err != nil {
		return "."
	}
	for _, name := range []string{"Downloads", "Documents"} {
		if info, err := os.Stat(filepath.Join(home, name)); err == nil && info.IsDir() {
			return filepath.Join(home, name)
		}
	}
	return home
}

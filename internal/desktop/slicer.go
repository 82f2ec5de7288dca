package desktop

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// Slicer is a program that turns a print file into a printer's instructions.
type Slicer struct{ Name, path string }

// ErrNoSlicer says that none of the known slicers is installed.
var ErrNoSlicer = errors.New("no slicer was found. Install PrusaSlicer, OrcaSlicer, Bambu Studio or Cura, " +
	"or name yours in the PUSHPULL_SLICER environment variable. You can also export the part and open that file yourself")

// FindSlicer looks for the program named by PUSHPULL_SLICER, or else for a well-known one.
func FindSlicer() (Slicer, error) {
	if chosen := os.Getenv("PUSHPULL_SLICER"); chosen != "" {
		path, err := exec.LookPath(chosen)
		if err != nil {
			return Slicer{}, fmt.Errorf("PUSHPULL_SLICER is %q, which is not a program; correct it or unset it", chosen)
		}
		return Slicer{filepath.Base(path), path}, nil
	}
	for _, known := range knownSlicers() {
		for _, candidate := range known.candidates() {
			if path, err := exec.LookPath(candidate); err == nil {
				return Slicer{known.name, path}, nil
			}
		}
	}
	return Slicer{}, ErrNoSlicer
}

// Open starts the slicer on a file and leaves it running.
func (s Slicer) Open(file string) error {
	command := exec.Command(s.path, file)
	if err := command.Start(); err != nil {
		return fmt.Errorf("%s did not start: %w", s.Name, err)
	}
	go func() { _ = command.Wait() }()
	return nil
}

type knownSlicer struct{ name, command, flatpak, windows, mac string }

func knownSlicers() []knownSlicer {
	return []knownSlicer{
		{"PrusaSlicer", "prusa-slicer", "com.prusa3d.PrusaSlicer", "Prusa3D/PrusaSlicer/prusa-slicer.exe", "PrusaSlicer"},
		{"OrcaSlicer", "orca-slicer", "*.OrcaSlicer", "OrcaSlicer/orca-slicer.exe", "OrcaSlicer"},
		{"Bambu Studio", "bambu-studio", "com.bambulab.BambuStudio", "Bambu Studio/bambu-studio.exe", "BambuStudio"},
		{"Cura", "cura", "com.ultimaker.cura", "UltiMaker Cura*/UltiMaker-Cura.exe", "UltiMaker?Cura"},
		{"SuperSlicer", "superslicer", "*.SuperSlicer", "SuperSlicer/superslicer.exe", "SuperSlicer"},
	}
}

func (k knownSlicer) candidates() []string {
	const flatpaks = "flatpak/exports/bin"
	patterns := []string{
		filepath.Join("/var/lib", flatpaks, k.flatpak),
		filepath.Join("/Applications", k.mac+".app/Contents/MacOS", k.mac),
	}
	if home, err := os.UserHomeDir(); err == nil {
		patterns = append(patterns, filepath.Join(home, ".local/share", flatpaks, k.flatpak))
	}
	if programs := os.Getenv("ProgramFiles"); programs != "" {
		patterns = append(patterns, filepath.Join(programs, k.windows))
	}
	found := []string{k.command}
	for _, pattern := range patterns {
		matches, _ := filepath.Glob(pattern)
		found = slices.Concat(found, matches)
	}
	return found
}

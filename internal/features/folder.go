package features

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// MostInFolder is how many of a folder's features are offered.
const MostInFolder = 200

// Endings are those of the files that can be features.
func Endings() []string { return []string{".pushpull", ".svg", ".dxf"} }

// InFolder lists the paths of the features in a folder, by name. A folder that cannot be read has none.
func InFolder(folder string) (paths []string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		name := entry.Name()
		if !entry.IsDir() && name[0] != '.' && slices.Contains(Endings(), strings.ToLower(filepath.Ext(name))) {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	return paths[:min(len(paths), MostInFolder)]
}

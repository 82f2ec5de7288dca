package ui

import (
	"bytes"
	_ "embed"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

var (
	//go:embed fonts/Inter-Regular.otf
	regularFont []byte
	//go:embed fonts/Inter-SemiBold.otf
	boldFont []byte
)

// fontSet finds a face for each character: the embedded one, else an installed one.
type fontSet struct {
	own       *font.Face
	installed *installedFonts
}

func newFontSet(embedded []byte, installed *installedFonts) *fontSet {
	face, err := font.ParseTTF(bytes.NewReader(embedded))
	if err != nil {
		panic("ui: the embedded font is damaged: " + err.Error())
	}
	return &fontSet{own: face, installed: installed}
}

// ResolveFace implements shaping.Fontmap.
func (f *fontSet) ResolveFace(r rune) *font.Face {
	if _, ok := f.own.NominalGlyph(r); !ok {
		if face := f.installed.having(r); face != nil {
			return face
		}
	}
	return f.own
}

// installedFonts searches the system's fonts when a character is first missed.
// The fontscan package would do this too, but it builds tables at start-up, which every command would pay for.
type installedFonts struct {
	listed bool
	paths  []string
	loaded []*font.Face
	absent map[rune]bool
}

func (f *installedFonts) having(r rune) *font.Face {
	for _, face := range f.loaded {
		if _, ok := face.NominalGlyph(r); ok {
			return face
		}
	}
	if r < ' ' || f.absent[r] {
		return nil
	}
	if !f.listed {
		f.listed, f.paths, f.absent = true, listFontFiles(), map[rune]bool{}
	}
	for _, path := range f.paths {
		if face := loadIfHas(path, r); face != nil {
			f.loaded = append(f.loaded, face)
			return face
		}
	}
	f.absent[r] = true
	return nil
}

// listFontFiles puts plain sans-serif faces first.
func listFontFiles() []string {
	folders := []string{"/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", "/Library/Fonts"}
	if home, err := os.UserHomeDir(); err == nil {
		folders = append(folders, filepath.Join(home, ".local/share/fonts"), filepath.Join(home, ".fonts"))
	}
	if windows := os.Getenv("WINDIR"); windows != "" {
		folders = append(folders, filepath.Join(windows, "Fonts"))
	}
	var paths []string
	for _, folder := range folders {
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
			if slices.Contains([]string{".ttf", ".otf", ".ttc"}, strings.ToLower(filepath.Ext(path))) {
				paths = append(paths, path)
			}
			return nil
		})
	}
	slices.SortStableFunc(paths, func(a, b string) int { return fanciness(a) - fanciness(b) })
	return paths
}

func fanciness(path string) (count int) {
	name := strings.ToLower(filepath.Base(path))
	for _, word := range []string{"bold", "italic", "oblique", "serif", "mono", "light", "color"} {
		count += 2 * strings.Count(name, word)
	}
	return count - strings.Count(name, "sans")
}

// loadIfHas reads only the character map of a font that lacks r.
func loadIfHas(path string, r rune) *font.Face {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	loaders, err := opentype.NewLoaders(file)
	if err != nil || len(loaders) == 0 || !covers(loaders[0], r) {
		return nil
	}
	parsed, err := font.NewFont(loaders[0])
	if err != nil {
		return nil
	}
	return font.NewFace(parsed)
}

func covers(loader *opentype.Loader, r rune) bool {
	raw, err := loader.RawTable(opentype.MustNewTag("cmap"))
	if err != nil {
		return false
	}
	table, _, err := tables.ParseCmap(raw)
	if err != nil {
		return false
	}
	cmap, _, err := font.ProcessCmap(table, tables.FPNone)
	if err != nil {
		return false
	}
	_, ok := cmap.Lookup(r)
	return ok
}

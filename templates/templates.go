package templates

import (
	"embed"
	"strings"
)

//go:embed *.pushpull
var files embed.FS

const extension = ".pushpull"

// Names lists the templates in alphabetical order.
func Names() []string {
	entries, _ := files.ReadDir(".") // an embedded root is always there
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), extension)
	}
	return names
}

// Source is a template's file, or false if there is none of that name.
func Source(name string) ([]byte, bool) {
	data, err := files.ReadFile(name + extension)
	return data, err == nil
}

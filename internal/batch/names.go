package batch

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/pushpull3d/pushpull/internal/output"
)

// maxNameLength, in bytes, leaves room for an extension on every common file system.
const maxNameLength = 200

// fileName is the print file for what a row's file column holds. A name is refused
// unless it stays in the folder on every system, so that a sheet works the same everywhere.
func fileName(cell string, usual output.Format) (string, output.Format, error) {
	name := norm.NFC.String(unguard(strings.TrimSpace(cell)))
	stem, _, _ := strings.Cut(strings.ToUpper(name), ".")
	switch {
	case name == "":
		return "", "", errors.New("the file column is empty; give the order a name")
	case len(name) > maxNameLength:
		return "", "", fmt.Errorf("the file name is too long; shorten it to %d bytes", maxNameLength)
	case name[0] == '.' || strings.ContainsAny(name, `/\:*?"<>|`) || strings.ContainsFunc(name, unicode.IsControl):
		return "", "", fmt.Errorf(`%q cannot be a file's name; leave out folders, a dot at the start, and / \ : * ? " < > |`, name)
	case isDevice(stem):
		return "", "", fmt.Errorf("%q is the name of a device on Windows; choose another", name)
	}
	if format, err := output.ParseFormat(filepath.Ext(name)); err == nil {
		return name, format, nil
	}
	return name + "." + string(usual), usual, nil
}

func isDevice(stem string) bool {
	numbered := len(stem) == 4 && isDigits(stem[3:]) && (stem[:3] == "COM" || stem[:3] == "LPT")
	return numbered || slices.Contains([]string{"CON", "PRN", "AUX", "NUL"}, stem)
}

func looksLikeSum(name string) bool {
	return slices.Contains([]string{"total", "totals", "grandtotal", "sum", "summe"}, fold(strings.TrimSuffix(name, filepath.Ext(name))))
}

// claims remembers which row has each file name, whatever its letter case, as Windows and macOS see it.
type claims map[string]int

func (c claims) claim(name string, row int) error {
	key := strings.ToLower(name)
	if earlier, taken := c[key]; taken {
		return fmt.Errorf("row %d already has the file name %q; give this order another", earlier, name)
	}
	c[key] = row
	return nil
}

const formulaStarts = "=+-@\t\r"

// Guard keeps a spreadsheet from running a cell as a formula. Sheets of orders may be guarded in the same way.
func Guard(cell string) string {
	if trimmed := strings.TrimLeft(cell, "' "); trimmed != "" && strings.ContainsRune(formulaStarts, rune(trimmed[0])) {
		return "'" + cell
	}
	return cell
}

func unguard(cell string) string {
	if rest, ok := strings.CutPrefix(cell, "'"); ok && Guard(rest) == cell {
		return rest
	}
	return cell
}

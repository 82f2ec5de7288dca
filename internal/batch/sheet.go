package batch

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/textfile"
)

const (
	// MaxSheetSize is the largest sheet of orders that is read, in bytes.
	MaxSheetSize = 256 << 20
	// headerReach is how many rows of titles may stand above the header.
	headerReach = 50
)

// sheet is a file of orders whose header has been found.
type sheet struct {
	body      string // the rows below the header
	firstRow  int    // the number of the body's first line
	delimiter rune
	header    header
	design    string // its name
}

// row is one order. Number is its line in the file.
type row struct {
	number int
	cells  []string
	broken error
}

// readSheet finds the delimiter and the header: those that give a column named file, and the most parameters.
func readSheet(data []byte, d *model.Document) (*sheet, error) {
	text, firstRow, delimiters := string(textfile.UTF8(data)), 1, ",;\t|"
	if strings.HasPrefix(text, "PK\x03\x04") {
		return nil, errors.New("this is a workbook; save the sheet as CSV")
	}
	// Excel reads and writes a first line that names the delimiter.
	if line, rest, _ := strings.Cut(text, "\n"); len(line) >= 5 && strings.EqualFold(line[:4], "sep=") && strings.Contains(delimiters, line[4:5]) {
		text, firstRow, delimiters = rest, 2, line[4:5]
	}
	var best *sheet
	for _, delimiter := range delimiters {
		rest := text
		for n := 0; n < headerReach && rest != ""; n++ {
			_, below, _ := strings.Cut(rest, "\n")
			if cells, length, err := readRecord(rest[:min(len(rest), 1<<16)], delimiter); err == nil && !isBlank(cells) && !isBlankLine(rest) {
				candidate := &sheet{rest[length:], firstRow + n + strings.Count(rest[:length], "\n"), delimiter, readHeader(cells, d), d.Name()}
				if candidate.header.file >= 0 && (best == nil || candidate.header.beats(best.header)) {
					best = candidate
				}
			}
			rest = below
		}
	}
	if best == nil {
		return nil, errors.New(`no row has a column named "file"; start with a header such as file,width, where file names each print file`)
	}
	if guessed := guessedLetters(data, text); guessed != "" {
		best.header.warnings = append(best.header.warnings,
			fmt.Sprintf("the sheet is not UTF-8, and was read as Windows-1252; if %q looks wrong, save it as CSV UTF-8", guessed))
	}
	return best, best.header.ambiguity
}

// guessedLetters is the first word whose letters depend on a guess at the encoding, if there is one.
func guessedLetters(data []byte, text string) string {
	if utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0 { // only UTF-16 has zeros
		return ""
	}
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) }) {
		if len(word) > utf8.RuneCountInString(word) {
			return word
		}
	}
	return ""
}

func isBlankLine(text string) bool {
	line, _, _ := strings.Cut(text, "\n")
	return strings.TrimSpace(line) == ""
}

func isBlank(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return strings.TrimSpace(cell) != "" })
}

// readRecord reads the first record, and tells how many bytes it took. A quote within
// a cell, as in 2", is taken as it stands; one that opens a cell must be closed.
func readRecord(text string, delimiter rune) (cells []string, length int, err error) {
	read := func(text string, lazy bool) {
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = delimiter, lazy, delimiter != '\t'
		cells, err = reader.Read()
		length = int(reader.InputOffset())
	}
	read(text, false)
	if err == nil || errors.Is(err, io.EOF) {
		return cells, length, err
	}
	// Only this line is tried again, so that a stray quote cannot swallow the orders below.
	line := text
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		line = text[:end+1]
	}
	if errors.Is(err, csv.ErrBareQuote) {
		read(line, true)
	} else if read(paddedQuotesClosed(line, delimiter), false); err != nil {
		err = errors.New(`a quote (") opens a cell and does not close it; remove it, or write "" for a quote within quotes`)
	}
	return cells, len(line), err
}

// paddedQuotesClosed drops the spaces that people type between a closing quote and the delimiter.
func paddedQuotesClosed(line string, delimiter rune) string {
	pieces := strings.Split(line, string(delimiter))
	for i, piece := range pieces {
		if trimmed := strings.TrimRight(piece, " \r\n"); strings.HasSuffix(trimmed, `"`) {
			pieces[i] = trimmed
		}
	}
	return strings.Join(pieces, string(delimiter))
}

// rows yields the rows that are not empty.
func (s *sheet) rows() iter.Seq[row] {
	return func(yield func(row) bool) {
		for rest, number := s.body, s.firstRow; rest != ""; {
			if isBlankLine(rest) {
				_, rest, _ = strings.Cut(rest, "\n")
				number++
				continue
			}
			cells, length, err := readRecord(rest, s.delimiter)
			if err == nil {
				err = s.checkWidth(cells)
			}
			if (err != nil || !isBlank(cells) && s.isOwn(cells)) && !yield(row{number, cells, err}) {
				return
			}
			rest, number = rest[length:], number+strings.Count(rest[:length], "\n")
		}
	}
}

// isOwn says whether a row is for the design at hand.
func (s *sheet) isOwn(cells []string) bool {
	column := s.header.design
	return column < 0 || column < len(cells) && unguard(strings.TrimSpace(cells[column])) == strings.TrimSpace(s.design)
}

// checkWidth refuses a row whose cells may have slipped into the wrong columns.
func (s *sheet) checkWidth(cells []string) error {
	width := len(s.header.columns)
	if len(cells) <= width {
		return nil
	}
	splitDecimal := false
	for i := 1; i < len(cells) && s.delimiter == ','; i++ {
		splitDecimal = splitDecimal || isDigits(strings.TrimSpace(cells[i-1])) && isDigits(cells[i])
	}
	if isBlank(cells[width:]) && (!splitDecimal || strings.TrimSpace(cells[width-1]) != "" && len(cells) > width+1) {
		return nil
	}
	return fmt.Errorf(`the row has %d cells and the header %d; put quotes around a value that holds a %q, as in "62%c5"`,
		len(cells), width, s.delimiter, s.delimiter)
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

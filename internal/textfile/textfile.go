// Package textfile undoes the ways in which editors save text.
package textfile

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// UTF8 gives text without a byte-order mark and with lines that end in \n or
// \r\n. It recognises UTF-16, and takes what is not valid UTF-8 for
// Windows-1252. That guess suits formats whose meaning is all in ASCII.
func UTF8(data []byte) []byte {
	// These decoders replace what they cannot read, and never fail.
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")) || len(data) > 3 && data[0] != 0 && data[1] == 0 && data[3] == 0:
		data, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	case bytes.HasPrefix(data, []byte("\xfe\xff")) || len(data) > 3 && data[0] == 0 && data[1] != 0 && data[2] == 0:
		data, _ = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	}
	for bytes.HasPrefix(data, []byte("\ufeff")) {
		data = data[3:]
	}
	if !utf8.Valid(data) {
		data, _ = charmap.Windows1252.NewDecoder().Bytes(data)
	}
	if bytes.IndexByte(bytes.TrimRight(data, "\r\n"), '\n') < 0 {
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	return data
}

// Start is the beginning of a file as UTF8 gives it, in lower case and without
// leading space, for telling formats apart.
func Start(data []byte) []byte {
	return bytes.ToLower(bytes.TrimSpace(UTF8(data[:min(len(data), 2048)])))
}

// Words is UTF8 for a file whose letters end up on a screen or a part.
// It refuses one for which the guess at Windows-1252 is unlikely to be right.
func Words(data []byte) (string, error) {
	text := string(UTF8(data))
	if utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0 { // only UTF-16 has zeros
		return text, nil
	}
	// Western words rarely have three accents in a row, or anything else that UTF-8 would take for a character.
	const longestRun = 2
	run := 0
	for i, b := range data {
		if run++; b < utf8.RuneSelf {
			run = 0
		}
		if _, size := utf8.DecodeRune(data[i:]); size > 1 || run > longestRun {
			return "", fmt.Errorf("line %d: the file is not UTF-8, and its letters here cannot be told; save it again as UTF-8", 1+bytes.Count(data[:i], []byte("\n")))
		}
	}
	return text, nil
}

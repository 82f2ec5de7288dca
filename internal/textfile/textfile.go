// Package textfile undoes the ways in which editors save text.
package textfile

import (
	"bytes"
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

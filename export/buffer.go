package export

import (
	"encoding/xml"
	"io"
	"strconv"
	"strings"
)

// chunkSize is how many bytes are collected for one write.
const chunkSize = 64 << 10

// buffer spells text and numbers without allocating, and remembers the first failed write.
type buffer struct {
	w     io.Writer
	bytes []byte
	err   error
}

func newBuffer(w io.Writer) *buffer {
	return &buffer{w: w, bytes: make([]byte, 0, chunkSize+1024)}
}

func (b *buffer) text(s string) *buffer {
	if len(b.bytes) >= chunkSize {
		_ = b.flush() // kept in b.err
	}
	b.bytes = append(b.bytes, s...)
	return b
}

func (b *buffer) index(i int32) *buffer {
	b.bytes = strconv.AppendInt(b.bytes, int64(i), 10)
	return b
}

// number appends the shortest decimal that reads back as x.
func (b *buffer) number(x float32) *buffer {
	if x == 0 {
		return b.text("0") // never "-0": some readers weld points by their spelling
	}
	b.bytes = strconv.AppendFloat(b.bytes, float64(x), 'f', -1, 32)
	return b
}

func (b *buffer) flush() error {
	if b.err == nil {
		_, b.err = b.w.Write(b.bytes)
	}
	b.bytes = b.bytes[:0]
	return b.err
}

func escapeXML(s string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(s)) // a Builder cannot fail
	return escaped.String()
}

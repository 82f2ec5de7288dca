package model

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/pushpull3d/pushpull/internal/lettering"
	"github.com/pushpull3d/pushpull/internal/strictjson"
	"github.com/pushpull3d/pushpull/internal/userfile"
)

// FileName names a file that a step uses. The file is read when the design is
// opened, from the design's own folder or below, and embedded when it is saved.
type FileName string

// readableEndings keep a design from embedding, and so passing on, a private file that happens to lie beside it.
var readableEndings = []string{".stl", ".amf", ".3mf", ".svg", ".svgz", ".dxf", ".ttf", ".otf", ".ttc", Extension}

// packedFile is a file as a design holds it, which may be longer than other texts.
type packedFile string

// readPacked leaves the contents to survey.
func readPacked(n strictjson.Node, _ *packedFile) error { return n.Need(strictjson.String) }

// file converts between its forms only when asked.
type file struct {
	data   func() ([]byte, error)
	packed func() string // gzip, in base64
	font   func() (*lettering.Font, error)
}

func fileOf(data func() ([]byte, error), packed func() string) *file {
	data = sync.OnceValues(data)
	return &file{data, sync.OnceValue(packed), sync.OnceValues(func() (*lettering.Font, error) {
		contents, err := data()
		if err != nil {
			return nil, err
		}
		return lettering.Parse(contents)
	})}
}

func newFile(data []byte) *file {
	return fileOf(func() ([]byte, error) { return data, nil }, func() string { return pack(data) })
}

// embeddedFile unpacks out of room, the bytes that all of a design's files share.
func embeddedFile(packed string, room *atomic.Int64) *file {
	return fileOf(func() ([]byte, error) { return unpack(packed, room) }, func() string { return packed })
}

func pack(data []byte) string {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	_, _ = zipper.Write(data) // a Buffer takes everything
	_ = zipper.Close()
	return base64.StdEncoding.EncodeToString(packed.Bytes())
}

func unpack(packed string, room *atomic.Int64) (data []byte, err error) {
	unzipper, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(packed)))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(unzipper, room.Load()+1))
	}
	if err != nil {
		return nil, fmt.Errorf(`its embedded copy is damaged (%w); remove it from "files" and put the file beside the design`, err)
	}
	if room.Add(-int64(len(data))) < 0 {
		return nil, fmt.Errorf("the embedded files may unpack to %d MB at most, and those of a feature to %d", MaxFileSize>>20, MaxFeatureSize>>20)
	}
	return data, nil
}

// readBeside reads a file that a design names. It cannot leave the folder, by a path or by a link.
func readBeside(folder string, name FileName, limit int64) ([]byte, error) {
	path := filepath.FromSlash(strings.ReplaceAll(string(name), `\`, "/"))
	if folder == "" {
		return nil, fmt.Errorf("%s is not embedded, and this design has no folder to look in", name)
	}
	outside := fmt.Errorf("%q leads outside the design's folder, where a design may not read; copy the file next to the design", name)
	if !filepath.IsLocal(path) {
		return nil, outside
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	data, err := userfile.Read(root, path, limit)
	if err != nil && strings.Contains(err.Error(), "escapes from parent") { // os has no value for this error
		return nil, outside
	}
	return data, err
}

type fileInput struct {
	name FileName
	file *file
}

func (in fileInput) holds(b *build) bool { return b.doc.files[in.name] == in.file }

// file is the contents of a file that the design uses.
func (b *build) file(name FileName) ([]byte, error) {
	b.trace.read(fileInput{name, b.doc.files[name]})
	return b.doc.file(name)
}

func (d *Document) file(name FileName) ([]byte, error) {
	f := d.files[name]
	if f == nil {
		return nil, fmt.Errorf("the design does not hold a file %q", name)
	}
	data, err := f.data()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return data, nil
}

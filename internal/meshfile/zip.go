package meshfile

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"github.com/pushpull3d/pushpull/internal/textfile"
	"github.com/pushpull3d/pushpull/internal/xmlfile"
)

// archive is a zip file, with a bound on all that is unpacked from it.
type archive struct {
	files     []*zip.File
	byName    map[string]*zip.File
	allowance uint64
}

// partName is a name as 3MF compares them.
func partName(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

func (m *model) readZip(data []byte) error {
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is used as a path
		return fmt.Errorf("the file is zipped, but cut short or damaged; %s", exportAgain)
	}
	a := &archive{byName: map[string]*zip.File{}, allowance: MaxFileSize}
	for _, f := range r.File {
		if name := partName(f.Name); !f.FileInfo().IsDir() && !strings.HasPrefix(name, "/__macosx/") {
			a.files, a.byName[name] = append(a.files, f), f
		}
	}
	if a.first(".model") != "" {
		return m.readThreeMF(a)
	}
	name := a.first(".amf")
	if name == "" && len(a.files) == 1 {
		name = partName(a.files[0].Name)
	}
	if name != "" {
		content, err := a.read(name)
		if err != nil {
			return err
		}
		if bytes.HasPrefix(textfile.Start(content), []byte("<")) {
			return m.readXML(content)
		}
	}
	return errors.New("this is a zip archive, but not a 3MF or AMF model; unpack it and open the model inside")
}

// first is the name of the first file with an extension, or "".
func (a *archive) first(extension string) string {
	for _, f := range a.files {
		if name := partName(f.Name); path.Ext(name) == extension {
			return name
		}
	}
	return ""
}

func (a *archive) read(name string) ([]byte, error) {
	f := a.byName[name]
	if f == nil {
		return nil, fmt.Errorf("the part %.80q is missing from the file; %s", name, exportAgain)
	}
	// The zip reader holds a file to the size that it states.
	if f.UncompressedSize64 > a.allowance {
		return nil, fmt.Errorf("the file unpacks to more than %d MB; simplify the model and export it again", MaxFileSize>>20)
	}
	a.allowance -= f.UncompressedSize64
	var content []byte
	r, err := f.Open()
	if err == nil {
		defer r.Close()
		content, err = io.ReadAll(r)
	}
	if err != nil {
		return nil, fmt.Errorf("the part %.80q cannot be unpacked (%w); %s", f.Name, err, exportAgain)
	}
	return content, nil
}

// parse hands an XML part to read, and names the part in any error.
func (a *archive) parse(name string, read func(*xmlfile.Reader, xmlfile.Element) error) error {
	content, err := a.read(name)
	if err != nil {
		return err
	}
	r, root, err := xmlfile.Open(content)
	if err == nil {
		err = read(r, root)
	}
	if err != nil {
		return fmt.Errorf("%.80s: %w", a.byName[name].Name, err)
	}
	return nil
}

// Package xmlfile walks an XML file element by element, within stated limits.
// It never loads anything that the file refers to.
package xmlfile

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/pushpull3d/pushpull/internal/textfile"
)

const (
	// MaxDepth is how deeply elements may nest.
	MaxDepth = 200
	// maxExpansion bounds the bytes that a file's own entities may add to it.
	maxExpansion = 64 << 20
)

// Element is a start tag. The Space of a name is its prefix.
type Element xml.StartElement

// Get is the value of an attribute without a prefix, or "".
func (e Element) Get(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// GetAny is the value of an attribute with any prefix or none, or "".
func (e Element) GetAny(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space != "xmlns" {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// Reader is a position in a file.
type Reader struct {
	data    []byte
	decoder *xml.Decoder
	open    []xml.Name
}

// Open reads up to the start of the root element.
func Open(data []byte) (*Reader, Element, error) {
	r := &Reader{data: textfile.UTF8(data)}
	r.decoder = xml.NewDecoder(bytes.NewReader(r.data))
	r.decoder.Strict = false // exporters leave a bare & in names
	r.decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	for {
		token, err := r.next()
		if err != nil {
			return nil, Element{}, err
		}
		switch t := token.(type) {
		case xml.StartElement:
			return r, Element(t), nil
		case xml.Directive:
			if err := r.defineEntities(string(t)); err != nil {
				return nil, Element{}, err
			}
		}
	}
}

// defineEntities takes the literal entities that Illustrator declares. They do not expand one another.
func (r *Reader) defineEntities(doctype string) error {
	r.decoder.Entity = map[string]string{}
	longest := 0
	for _, declaration := range strings.Split(doctype, "<!ENTITY")[1:] {
		quote := strings.IndexAny(declaration, `"'`)
		if name := strings.Fields(declaration[:max(quote, 0)]); len(name) == 1 {
			value, _, _ := strings.Cut(declaration[quote+1:], declaration[quote:quote+1])
			r.decoder.Entity[name[0]], longest = value, max(longest, len(value))
		}
	}
	if longest*bytes.Count(r.data, []byte("&")) > maxExpansion {
		return r.Errorf("the file's XML entities could expand to more than %d MB; save it without them", maxExpansion>>20)
	}
	return nil
}

// Line is the number of the line that has been reached.
func (r *Reader) Line() int {
	line, _ := r.decoder.InputPos()
	return line
}

// Errorf makes an error that starts with the present line.
func (r *Reader) Errorf(format string, arguments ...any) error {
	return fmt.Errorf("line %d: %w", r.Line(), fmt.Errorf(format, arguments...))
}

func (r *Reader) next() (xml.Token, error) {
	const remedy = "download or export the file again"
	token, err := r.decoder.RawToken()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return nil, r.Errorf("the XML is damaged (%s); %s", syntax.Msg, remedy)
	} else if errors.Is(err, io.EOF) {
		return nil, r.Errorf("the file ends too early; %s", remedy)
	} else if err != nil {
		return nil, r.Errorf("the XML is damaged (%w); %s", err, remedy)
	}
	switch t := token.(type) {
	case xml.StartElement:
		if r.open = append(r.open, t.Name); len(r.open) > MaxDepth {
			return nil, r.Errorf("elements are nested more than %d deep; ungroup them and export again", MaxDepth)
		}
	case xml.EndElement:
		if len(r.open) == 0 || r.open[len(r.open)-1] != t.Name {
			return nil, r.Errorf("the XML is damaged (</%s> is out of place); %s", t.Name.Local, remedy)
		}
		r.open = r.open[:len(r.open)-1]
	}
	return token, nil
}

// Children calls visit for each child of the element that was entered last, and
// reads past that element's end. What visit does not read of a child is skipped.
func (r *Reader) Children(visit func(Element) error) error {
	return r.Content(visit, func([]byte) {})
}

// Content is Children with the element's own text as well.
func (r *Reader) Content(visit func(Element) error, text func([]byte)) error {
	for depth := len(r.open); len(r.open) >= depth; {
		token, err := r.next()
		if err != nil {
			return err
		}
		if start, ok := token.(xml.StartElement); ok && len(r.open) == depth+1 {
			if err := visit(Element(start)); err != nil {
				return err
			}
		} else if characters, ok := token.(xml.CharData); ok && len(r.open) == depth {
			text(characters)
		}
	}
	return nil
}

// Each is Children for the children with one name.
func (r *Reader) Each(name string, visit func(Element) error) error {
	return r.Children(func(e Element) error {
		if e.Name.Local != name {
			return nil
		}
		return visit(e)
	})
}

// Text reads the element that was entered last, and gives its text without surrounding space.
func (r *Reader) Text() (string, error) {
	var text []byte
	err := r.Content(func(Element) error { return nil }, func(more []byte) { text = append(text, more...) })
	return string(bytes.TrimSpace(text)), err
}

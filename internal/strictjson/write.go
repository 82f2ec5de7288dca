package strictjson

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"
)

// Marshal writes the values compactly, leaving < > & as they are. Several
// values must all be objects, and become one.
func Marshal(values ...any) ([]byte, error) {
	var joined []byte
	for _, value := range values {
		var out bytes.Buffer
		encoder := json.NewEncoder(&out)
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(value); err != nil {
			return nil, err
		}
		switch next := bytes.TrimSpace(out.Bytes()); {
		case joined == nil || string(joined) == "{}":
			joined = next
		case string(next) != "{}":
			joined[len(joined)-1] = ','
			joined = append(joined, next[1:]...)
		}
	}
	return joined, nil
}

// AppendText appends a text as Marshal writes it.
func AppendText(out []byte, text string) []byte {
	if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' }) {
		quoted, _ := Marshal(text) // any string can be written
		return append(out, quoted...)
	}
	return append(append(append(out, '"'), text...), '"')
}

// lineWidth is the compact length up to which a value stays on one line.
const lineWidth = 110

// Pretty lays out compact JSON for people: short values on one line, long ones an item a line.
func Pretty(compact Node) []byte {
	var p printer
	p.value(compact, 0, true)
	return append(p.out, '\n')
}

type printer struct{ out []byte }

func (p *printer) value(n Node, depth int, spread bool) {
	source := n.Source()
	if n.Kind() < List || n.Len() == 0 {
		p.out = append(p.out, source...)
		return
	}
	p.out = append(p.out, source[0])
	first := true
	if n.Kind() == List {
		for item := range n.Items() {
			p.separate(&first, depth+1, spread)
			p.value(item, depth+1, isLong(item))
		}
	}
	for key, value := range n.Members() {
		p.separate(&first, depth+1, spread)
		p.out = append(append(p.out, key.Source()...), ": "...)
		p.value(value, depth+1, isLong(value) || depth == 0)
	}
	if spread {
		p.newLine(depth)
	}
	p.out = append(p.out, source[len(source)-1])
}

func isLong(n Node) bool { return len(n.Source()) > lineWidth }

func (p *printer) separate(first *bool, depth int, spread bool) {
	if !*first {
		p.out = append(p.out, ',')
	}
	if spread {
		p.newLine(depth)
	} else if !*first {
		p.out = append(p.out, ' ')
	}
	*first = false
}

func (p *printer) newLine(depth int) {
	p.out = append(append(p.out, '\n'), strings.Repeat("  ", depth)...)
}

// Canonical writes a value in a form that does not depend on its layout or its escapes, for hashing.
func (n Node) Canonical(w io.Writer) {
	var header []byte
	for i := n.index; i < n.entry().next; i++ {
		part, text := Node{n.tree, i}, ""
		if part.Kind() < List {
			text = part.Text()
		}
		header = fmt.Appendf(header[:0], "%d %d %d ", part.Kind(), part.entry().next-i, len(text))
		_, _ = w.Write(append(header, text...)) // hashes do not fail
	}
}

// Package strictjson reads JSON that people write by hand into structs, quickly,
// with errors that give the line and the nearest valid spelling.
//
// Structs use the tags of encoding/json, which writes them. A field is required
// unless it is tagged omitzero.
package strictjson

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/pushpull3d/pushpull/internal/textfile"
)

// The limits of a source.
const (
	MaxDepth  = 64         // lists and objects within each other
	MaxValues = 50_000_000 // keys included
	MaxItems  = 100_000    // of a list or a map that is decoded
	MaxText   = 20_000     // bytes of a string that is decoded
)

// Kind is the type of a JSON value.
type Kind uint8

// The kinds of value.
const (
	Null Kind = iota
	Bool
	Number
	String
	List
	Object
)

func (k Kind) String() string {
	return [...]string{"null", "true or false", "a number", "a text in quotes", "a list in [ ]", "an object in { }"}[k]
}

// tree holds all values in one slice, each container followed by its contents.
// An object's contents are keys and values in turn. It holds no pointers, so the
// garbage collector need not look at it.
type tree struct {
	source  string
	entries []entry
}

type entry struct {
	start, end int32 // in the source
	next       int32 // the entry after this one's contents
	kind       Kind
	escaped    bool
}

// Error is a mistake at a place in the source.
type Error struct {
	Line, Column int
	Err          error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d, column %d: %v", e.Line, e.Column, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

func (t *tree) errorAt(offset int, err error) *Error {
	before := t.source[:min(offset, len(t.source))]
	lineEnd := "\n"
	if !strings.Contains(t.source, lineEnd) {
		lineEnd = "\r"
	}
	line := before[strings.LastIndex(before, lineEnd)+1:]
	return &Error{strings.Count(before, lineEnd) + 1, utf8.RuneCountInString(line) + 1, err}
}

type parser struct {
	tree
	at int
}

// ParseFile is Parse for the contents of a file, however an editor has saved them.
func ParseFile(data []byte) (Node, error) {
	source, err := textfile.Words(data)
	if err != nil {
		return Node{}, err
	}
	return Parse(source)
}

// Parse reads one JSON value, of less than 2 GB.
func Parse(source string) (Node, error) {
	values := 1 // at most: each other one comes after one of these marks
	for _, mark := range []string{"[", "{", ",", ":"} {
		values += strings.Count(source, mark)
	}
	p := &parser{tree: tree{source, make([]entry, 0, min(values, 1<<20))}}
	if err := p.value(0); err != nil {
		return Node{}, err
	}
	if p.peek(); p.at < len(source) {
		return Node{}, p.expected("the end of the file")
	}
	return Node{&p.tree, 0}, nil
}

// peek skips white space and gives the next byte, or 0 at the end.
func (p *parser) peek() byte {
	for ; p.at < len(p.source); p.at++ {
		if c := p.source[p.at]; c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

func (p *parser) expected(what string) error {
	rest := p.source[p.at:]
	found, _ := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return p.errorAt(p.at, fmt.Errorf("the file ends where %s should be; it may have been cut short", what))
	case strings.ContainsRune("'“”„", found):
		return p.errorAt(p.at, fmt.Errorf(`found %c where %s should be; use straight double quotes (")`, found, what))
	case (found == '}' || found == ']') && strings.HasSuffix(strings.TrimSpace(p.source[:p.at]), ","):
		return p.errorAt(p.at, fmt.Errorf("found %c where %s should be; remove the comma before it", found, what))
	case found == '/' || found == '#':
		return p.errorAt(p.at, fmt.Errorf("found %c where %s should be; JSON has no comments, and a sum goes in quotes", found, what))
	}
	return p.errorAt(p.at, fmt.Errorf("found %q where %s should be; check the commas, quotes and brackets here", found, what))
}

func (p *parser) value(depth int) (err error) {
	first := p.peek()
	index := len(p.entries)
	if index == MaxValues {
		return p.errorAt(p.at, fmt.Errorf("a file may hold %d values at most", MaxValues))
	}
	p.entries = append(p.entries, entry{start: int32(p.at)})
	kind, escaped := Null, false
	switch {
	case first == '"':
		kind = String
		escaped, err = p.text()
	case first == '{':
		kind, err = Object, p.contents('}', depth+1)
	case first == '[':
		kind, err = List, p.contents(']', depth+1)
	case first == '-' || '0' <= first && first <= '9':
		kind, err = Number, p.number()
	case p.accept("true") || p.accept("false"):
		kind = Bool
	case !p.accept("null"):
		err = p.expected("a value")
	}
	e := &p.entries[index]
	e.end, e.next, e.kind, e.escaped = int32(p.at), int32(len(p.entries)), kind, escaped
	return err
}

func (p *parser) accept(token string) bool {
	if !strings.HasPrefix(p.source[p.at:], token) {
		return false
	}
	p.at += len(token)
	return true
}

func (p *parser) contents(closing byte, depth int) error {
	if depth > MaxDepth {
		return p.errorAt(p.at, fmt.Errorf("brackets may be nested %d deep at most", MaxDepth))
	}
	p.at++
	for more := p.peek() != closing; more; {
		if closing == '}' {
			if err := p.key(); err != nil {
				return err
			}
		}
		if err := p.value(depth); err != nil {
			return err
		}
		if more = p.peek() == ','; more {
			p.at++
		}
	}
	if p.peek() != closing {
		return p.expected("a comma or " + string(closing))
	}
	p.at++
	return nil
}

func (p *parser) key() error {
	if p.peek() != '"' {
		return p.expected("a key in quotes")
	}
	if err := p.value(0); err != nil {
		return err
	}
	if p.peek() != ':' {
		return p.expected("a colon")
	}
	p.at++
	return nil
}

func (p *parser) text() (escaped bool, err error) {
	start := p.at
	for i := start + 1; i < len(p.source) && p.source[i] >= ' '; i++ {
		switch p.source[i] {
		case '\\':
			escaped = true
			i++
		case '"':
			if p.at = i + 1; escaped && !json.Valid([]byte(p.source[start:p.at])) {
				return true, p.errorAt(start, fmt.Errorf(`this text has a \ that starts no escape; write \\ for a backslash`))
			}
			return escaped, nil
		}
	}
	return false, p.errorAt(start, fmt.Errorf("this text lacks its closing quote, or has a tab or a line break in it"))
}

func (p *parser) number() error {
	p.accept("-")
	sound := p.accept("0") || p.digits()
	if sound && p.accept(".") {
		sound = p.digits()
	}
	if sound && (p.accept("e") || p.accept("E")) {
		_ = p.accept("+") || p.accept("-")
		sound = p.digits()
	}
	if !sound {
		return p.expected("a digit")
	}
	return nil
}

func (p *parser) digits() bool {
	start := p.at
	for p.at < len(p.source) && '0' <= p.source[p.at] && p.source[p.at] <= '9' {
		p.at++
	}
	return p.at > start
}

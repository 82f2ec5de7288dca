package ui

import (
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/segmenter"
)

const mostFieldRunes = 4096

// editor is the state of the text field that has the keyboard.
type editor struct {
	owner         id
	text          []rune
	caret, anchor int
	original      string
	history       []string
	scroll        float64
	leaving       bool // the user has gone elsewhere: commit
	fresh         bool // the press that focused it selected everything, and is still down
}

func newEditor(owner id, text string) *editor {
	e := &editor{owner: owner, text: []rune(text), original: text}
	e.selectAll()
	return e
}

func (e *editor) selectAll() { e.anchor, e.caret = 0, len(e.text) }

func (e *editor) selection() (from, to int) { return min(e.caret, e.anchor), max(e.caret, e.anchor) }

func (e *editor) selectWord(at int) {
	e.anchor, e.caret = at, at
	for e.anchor > 0 && isWordRune(e.text[e.anchor-1]) {
		e.anchor--
	}
	for e.caret < len(e.text) && isWordRune(e.text[e.caret]) {
		e.caret++
	}
}

func isWordRune(r rune) bool { return unicode.In(r, unicode.L, unicode.M, unicode.N) || r == '_' }

// insert replaces the selection. Pasted line breaks and tabs become spaces.
func (e *editor) insert(text string) {
	runes := []rune(strings.Join(strings.FieldsFunc(text, unicode.IsControl), " "))
	from, to := e.selection()
	runes = runes[:min(len(runes), max(0, mostFieldRunes-len(e.text)+to-from))]
	if from == to && len(runes) == 0 {
		return
	}
	e.history = append(e.history, string(e.text))
	e.text = slices.Replace(e.text, from, to, runes...)
	e.caret, e.anchor = from+len(runes), from+len(runes)
}

// neighbour is the caret one character (with its accents), or one word, to the left or right.
func (e *editor) neighbour(direction int, byWord bool) int {
	var s segmenter.Segmenter
	s.Init(e.text)
	stops := []int{0}
	for it := s.GraphemeIterator(); it.Next(); {
		at := it.Grapheme().Offset
		if at > 0 && (!byWord || isWordRune(e.text[at]) && !isWordRune(e.text[at-1])) {
			stops = append(stops, at)
		}
	}
	stops = append(stops, len(e.text))
	i, onStop := slices.BinarySearch(stops, e.caret)
	switch {
	case direction < 0:
		i--
	case onStop:
		i++
	}
	return stops[max(0, min(i, len(stops)-1))]
}

func (e *editor) moveTo(caret int, extend bool) {
	e.caret = caret
	if !extend {
		e.anchor = caret
	}
}

func (e *editor) step(direction int, mods Mods) {
	from, to := e.selection()
	switch {
	case from == to || mods != 0:
		e.moveTo(e.neighbour(direction, mods&Ctrl != 0), mods&Shift != 0)
	case direction < 0:
		e.moveTo(from, false)
	default:
		e.moveTo(to, false)
	}
}

func (e *editor) erase(direction int, mods Mods) {
	if e.caret == e.anchor {
		e.caret = e.neighbour(direction, mods&Ctrl != 0)
	}
	e.insert("")
}

func (e *editor) key(key Key, mods Mods, host Host) {
	switch key {
	case LeftKey:
		e.step(-1, mods)
	case RightKey:
		e.step(1, mods)
	case Home:
		e.moveTo(0, mods&Shift != 0)
	case End:
		e.moveTo(len(e.text), mods&Shift != 0)
	case Backspace:
		e.erase(-1, mods)
	case Delete:
		e.erase(1, mods)
	}
	from, to := e.selection()
	switch key.With(mods) {
	case "Ctrl+A":
		e.selectAll()
	case "Ctrl+C", "Ctrl+X":
		if from < to {
			host.SetClipboard(string(e.text[from:to]))
		}
		if key == "X" {
			e.insert("")
		}
	case "Ctrl+V":
		e.insert(host.Clipboard())
	case "Ctrl+Z":
		if n := len(e.history); n > 0 {
			e.text, e.history = []rune(e.history[n-1]), e.history[:n-1]
			e.moveTo(len(e.text), false)
		}
	}
}

// isEditingKey says whether a text field keeps a key from the shortcuts.
func isEditingKey(key Key, mods Mods) bool {
	if mods&Ctrl == 0 {
		return key != F1
	}
	return slices.Contains([]Key{"A", "C", "X", "V", "Z", LeftKey, RightKey, Home, End, Backspace, Delete}, key)
}

package strictjson

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
)

// Node is a value in a parsed source.
type Node struct {
	tree  *tree
	index int32
}

func (n Node) entry() *entry { return &n.tree.entries[n.index] }

// Kind is the type of the value.
func (n Node) Kind() Kind { return n.entry().kind }

// Source is the value as it was written.
func (n Node) Source() string { return n.tree.source[n.entry().start:n.entry().end] }

// Text is the contents of a string, and the source of any other value.
func (n Node) Text() string {
	source := n.Source()
	switch {
	case n.Kind() != String:
		return source
	case n.entry().escaped:
		return unescape(source)
	}
	return source[1 : len(source)-1]
}

func unescape(source string) (text string) {
	_ = json.Unmarshal([]byte(source), &text) // the parser has checked it
	return text
}

// Items yields the contents of a list.
func (n Node) Items() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for i := n.index + 1; i < n.entry().next && yield(Node{n.tree, i}); {
			i = n.tree.entries[i].next
		}
	}
}

// Members yields the keys and values of an object, in the order written.
func (n Node) Members() iter.Seq2[Node, Node] {
	return func(yield func(key, value Node) bool) {
		for i := n.index + 1; n.Kind() == Object && i < n.entry().next && yield(Node{n.tree, i}, Node{n.tree, i + 1}); {
			i = n.tree.entries[i+1].next
		}
	}
}

// Len counts the items of a list or the members of an object.
func (n Node) Len() (count int) {
	for range n.Items() {
		count++
	}
	if n.Kind() == Object {
		return count / 2
	}
	return count
}

// Get finds a member of an object.
func (n Node) Get(key string) (Node, bool) {
	for k, value := range n.Members() {
		if k.Text() == key {
			return value, true
		}
	}
	return Node{}, false
}

// Need is an error unless the value is of that kind.
func (n Node) Need(kind Kind) error {
	if n.Kind() == kind {
		return nil
	}
	return n.Errorf("%s is needed here, not %s", kind, n.Kind())
}

// Errorf makes an error at this value.
func (n Node) Errorf(format string, arguments ...any) error {
	return n.tree.errorAt(int(n.entry().start), fmt.Errorf(format, arguments...))
}

// Place gives an error this value's place, unless it has one or is nil.
func (n Node) Place(err error) error {
	if err == nil {
		return nil
	}
	if _, placed := errors.AsType[*Error](err); placed {
		return err
	}
	return n.Errorf("%w", err)
}

// Within says in which named thing an error happened, keeping its place in front.
func (n Node) Within(thing string, err error) error {
	if placed, ok := errors.AsType[*Error](n.Place(err)); ok {
		return &Error{placed.Line, placed.Column, fmt.Errorf("%s: %w", thing, placed.Err)}
	}
	return nil
}

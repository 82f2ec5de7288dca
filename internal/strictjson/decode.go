package strictjson

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/pushpull3d/pushpull/internal/spell"
)

// Decoder fills Go values from nodes. The zero Decoder knows structs, slices,
// arrays, maps, pointers, strings, ints and booleans.
type Decoder struct {
	readers map[reflect.Type]reader
	layouts map[reflect.Type][]field
}

type reader func(Node, reflect.Value) error

type field struct {
	key      string
	index    []int
	optional bool
	read     reader
}

// Handle makes the decoder use read for every value of type T.
func Handle[T any](d *Decoder, read func(n Node, into *T) error) {
	d.prepare()
	d.readers[reflect.TypeFor[T]()] = func(n Node, v reflect.Value) error {
		return n.Place(read(n, v.Addr().Interface().(*T)))
	}
}

func (d *Decoder) prepare() {
	if d.readers == nil {
		d.readers, d.layouts = map[reflect.Type]reader{}, map[reflect.Type][]field{}
	}
}

// Decode fills what the pointer into points to.
func (d *Decoder) Decode(n Node, into any) error {
	v := reflect.ValueOf(into).Elem()
	return d.readerFor(v.Type())(n, v)
}

// Struct fills the struct that into points to field by field, even if its type has
// a handler. The keys in others are allowed, and left to the caller.
func (d *Decoder) Struct(n Node, into any, others ...string) error {
	v := reflect.ValueOf(into).Elem()
	return readStruct(n, v, d.layout(v.Type()), others)
}

// Keys lists the keys of the struct that of points to.
func (d *Decoder) Keys(of any) []string { return keys(d.layout(reflect.TypeOf(of).Elem())) }

func (d *Decoder) readerFor(t reflect.Type) reader {
	d.prepare()
	if read, ok := d.readers[t]; ok {
		return read
	}
	var read reader
	d.readers[t] = func(n Node, v reflect.Value) error { return read(n, v) } // for a type that contains itself
	read = d.newReader(t)
	d.readers[t] = read
	return read
}

func (d *Decoder) newReader(t reflect.Type) reader {
	switch t.Kind() {
	case reflect.String:
		return readString
	case reflect.Bool:
		return func(n Node, v reflect.Value) error { v.SetBool(n.Source() == "true"); return n.Need(Bool) }
	case reflect.Int:
		return readInt
	case reflect.Struct:
		fields := d.layout(t)
		return func(n Node, v reflect.Value) error { return readStruct(n, v, fields, nil) }
	case reflect.Slice, reflect.Array:
		item := d.readerFor(t.Elem())
		return func(n Node, v reflect.Value) error { return readList(n, v, item) }
	case reflect.Map:
		item := d.readerFor(t.Elem())
		return func(n Node, v reflect.Value) error { return readMap(n, v, item) }
	case reflect.Pointer:
		target := d.readerFor(t.Elem())
		return func(n Node, v reflect.Value) error { v.Set(reflect.New(t.Elem())); return target(n, v.Elem()) }
	}
	return func(n Node, _ reflect.Value) error { return n.Errorf("a %v cannot be read", t) }
}

func (d *Decoder) layout(t reflect.Type) []field {
	d.prepare()
	fields, ok := d.layouts[t]
	if ok {
		return fields
	}
	for _, f := range reflect.VisibleFields(t) {
		if key, options, _ := strings.Cut(f.Tag.Get("json"), ","); key != "" && key != "-" {
			fields = append(fields, field{key, f.Index, options == "omitzero", d.readerFor(f.Type)})
		}
	}
	d.layouts[t] = fields
	return fields
}

func keys(fields []field) (all []string) {
	for _, f := range fields {
		all = append(all, f.key)
	}
	return all
}

func readStruct(n Node, v reflect.Value, fields []field, others []string) error {
	if err := n.Need(Object); err != nil {
		return err
	}
	var seen uint64
	for key, value := range n.Members() {
		name := key.Text()
		i := slices.IndexFunc(fields, func(f field) bool { return f.key == name })
		if other := slices.Index(others, name); i < 0 && other >= 0 {
			i = len(fields) + other
		}
		switch {
		case i < 0:
			return key.Errorf("unknown key %q%s", name, spell.Hint(name, append(keys(fields), others...)))
		case seen&(1<<i) != 0:
			return Twice(key)
		case i < len(fields):
			if err := fields[i].read(value, v.FieldByIndex(fields[i].index)); err != nil {
				return withinField(name, value, err)
			}
		}
		seen |= 1 << i
	}
	for i, f := range fields {
		if !f.optional && seen&(1<<i) == 0 {
			return n.Errorf("the key %q is missing; add it", f.key)
		}
	}
	return nil
}

// withinField leaves out the key of a list of objects, whose items can name themselves better.
func withinField(name string, value Node, err error) error {
	if value.Kind() == List && value.Len() > 0 && (Node{value.tree, value.index + 1}).Kind() == Object {
		return err
	}
	return value.Within(strconv.Quote(name), err)
}

// Twice is the error for a key that an object has already had.
func Twice(key Node) error {
	return key.Errorf("%q is given twice; rename or remove one", key.Text())
}

func readString(n Node, v reflect.Value) error {
	if v.SetString(n.Text()); v.Len() > MaxText {
		return n.Errorf("this text has %d bytes; shorten it to %d at most", v.Len(), MaxText)
	}
	return n.Need(String)
}

func needFew(n Node, kind Kind) error {
	if n.Kind() == kind && n.Len() > MaxItems {
		return n.Errorf("there are %d items here; there may be %d at most", n.Len(), MaxItems)
	}
	return n.Need(kind)
}

func readInt(n Node, v reflect.Value) error {
	number, err := strconv.Atoi(strings.TrimSuffix(n.Source(), ".0"))
	if err != nil {
		return n.Errorf("a whole number is needed here, not %.20s", n.Source())
	}
	v.SetInt(int64(number))
	return nil
}

func readList(n Node, v reflect.Value, read reader) error {
	if err := needFew(n, List); err != nil {
		return err
	}
	count := n.Len()
	if v.Kind() == reflect.Slice {
		v.SetZero()
		v.Grow(max(count, 1)) // an empty list is not nil
		v.SetLen(count)
	} else if count != v.Len() {
		return n.Errorf("this list needs %d values, not %d", v.Len(), count)
	}
	i := 0
	for item := range n.Items() {
		if err := read(item, v.Index(i)); err != nil {
			return err
		}
		i++
	}
	return nil
}

func readMap(n Node, v reflect.Value, read reader) error {
	if err := needFew(n, Object); err != nil {
		return err
	}
	v.Set(reflect.MakeMap(v.Type()))
	for key, value := range n.Members() {
		name, item := reflect.ValueOf(key.Text()).Convert(v.Type().Key()), reflect.New(v.Type().Elem()).Elem()
		if v.MapIndex(name).IsValid() {
			return Twice(key)
		}
		if err := read(value, item); err != nil {
			return value.Within(fmt.Sprintf("%q", key.Text()), err)
		}
		v.SetMapIndex(name, item)
	}
	return nil
}

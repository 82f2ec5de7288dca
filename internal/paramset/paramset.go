// Package paramset reads parameter sets in the layout of OpenSCAD's customiser.
package paramset

import (
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/internal/strictjson"
)

// MaxFileSize is the largest file of sets that is read, in bytes.
const MaxFileSize = 64 << 20

// Apply gives the design the values of one set. The name may be empty if the
// file has only one. Values for which the design has no use give warnings.
func Apply(d *model.Document, data []byte, name string) (_ *model.Document, warnings []string, err error) {
	set, err := find(data, name)
	if err != nil {
		return nil, nil, err
	}
	var names []string
	for _, p := range d.Parameters() {
		names = append(names, p.Name)
	}
	for key, value := range set.Members() {
		p, unknown := d.Parameter(key.Text())
		_, misspelt := spell.Nearest(key.Text(), names)
		switch {
		case unknown != nil && misspelt:
			return nil, nil, key.Place(unknown)
		case unknown != nil || p.Derived():
			warnings = append(warnings, fmt.Sprintf("%q is left out: the design has no such parameter to set", key.Text()))
		case !slices.Contains([]strictjson.Kind{strictjson.String, strictjson.Number, strictjson.Bool}, value.Kind()):
			return nil, nil, value.Errorf("%q needs a number, a text, true or false, not %s", p.Name, value.Kind())
		default:
			if d, err = d.SetTyped(p.Name, value.Text()); err != nil {
				return nil, nil, value.Place(err)
			}
		}
	}
	return d, warnings, nil
}

func find(data []byte, name string) (set strictjson.Node, err error) {
	root, err := strictjson.ParseFile(data)
	if err != nil {
		return set, err
	}
	sets, ok := root.Get("parameterSets")
	if !ok || sets.Kind() != strictjson.Object || sets.Len() == 0 {
		return set, root.Errorf(`it has no sets; write them as {"parameterSets": {"small": {"width": "20"}}}`)
	}
	var names []string
	for key, set := range sets.Members() {
		if key.Text() == name || name == "" && sets.Len() == 1 {
			return set, set.Need(strictjson.Object)
		}
		names = append(names, key.Text())
	}
	if name == "" {
		return set, fmt.Errorf("it has several sets; choose %s with -P", spell.List(names, "or"))
	}
	return set, fmt.Errorf("there is no set %q%s", name, spell.Hint(name, names))
}

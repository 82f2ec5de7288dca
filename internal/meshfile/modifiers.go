package meshfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pushpull3d/pushpull/internal/mesh"
	"github.com/pushpull3d/pushpull/internal/xmlfile"
)

// marksModifier knows the settings by which slicers say that a mesh is not printed.
func marksModifier(key, value string) bool {
	switch key[strings.LastIndexAny(key, ".:")+1:] {
	case "volume_type":
		return value != "ModelPart"
	case "modifier", "infill_mesh", "cutting_mesh", "anti_overhang_mesh", "support_mesh":
		return value == "1" || strings.EqualFold(value, "true")
	}
	return false
}

// leaveOutModifiers heeds the settings that PrusaSlicer, Bambu Studio and their kin keep beside the model.
func (p *threeMF) leaveOutModifiers(root *modelPart) error {
	for _, name := range []string{"/metadata/slic3r_pe_model.config", "/metadata/model_settings.config"} {
		if p.archive.byName[name] == nil {
			continue
		}
		err := p.archive.parse(name, func(r *xmlfile.Reader, _ xmlfile.Element) error {
			return r.Each("object", func(e xmlfile.Element) error {
				if o := root.objects[e.Get("id")]; o != nil {
					return p.readSettings(r, o)
				}
				return nil
			})
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// readSettings removes an object's modifiers: a "part" is a component, a "volume" a range of triangles.
func (p *threeMF) readSettings(r *xmlfile.Reader, o *object) error {
	var ranges [][2]int
	err := r.Children(func(e xmlfile.Element) error {
		if kind := e.Get("subtype"); e.Name.Local == "part" && kind != "" && kind != "normal_part" {
			if i := slices.IndexFunc(o.components, func(c reference) bool { return c.id == e.Get("id") }); i >= 0 {
				o.components = slices.Delete(o.components, i, i+1)
				p.model.leftOut++
			}
		}
		modifier := false
		err := r.Each("metadata", func(setting xmlfile.Element) error {
			modifier = modifier || marksModifier(setting.Get("key"), setting.Get("value"))
			return nil
		})
		first, errFirst := strconv.Atoi(e.Get("firstid"))
		last, errLast := strconv.Atoi(e.Get("lastid"))
		if modifier && errFirst == nil && errLast == nil {
			ranges = append(ranges, [2]int{first, last})
			p.model.leftOut++
		}
		return err
	})
	o.mesh.Triangles = without(o.mesh.Triangles, ranges)
	return err
}

// without leaves out ranges of triangles, ends included.
func without(triangles []mesh.Triangle, ranges [][2]int) []mesh.Triangle {
	slices.SortFunc(ranges, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	kept := triangles[:0]
	for i, t := range triangles {
		for len(ranges) > 0 && ranges[0][1] < i {
			ranges = ranges[1:]
		}
		if len(ranges) == 0 || i < ranges[0][0] {
			kept = append(kept, t)
		}
	}
	return kept
}

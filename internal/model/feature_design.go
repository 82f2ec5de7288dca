package model

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/features"
	"github.com/pushpull3d/pushpull/internal/onface"
	"github.com/pushpull3d/pushpull/internal/outlinefile"
	"github.com/pushpull3d/pushpull/internal/pieces"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/internal/strictjson"
	"github.com/pushpull3d/pushpull/internal/userfile"
)

// FeatureName is the name of a built-in feature, or of a design, SVG or DXF file.
type FeatureName string

// The parameters that a feature is given, if it has them.
const (
	materialParameter = "material" // the least thickness of the part under it
	throughParameter  = "through"  // a depth that goes right through there
)

// ampleMaterial, in mm, stands in for the part until that has been measured.
const ampleMaterial = 1000

func (r *reader) featureName(n strictjson.Node, name *FeatureName) error {
	if *name = FeatureName(n.Text()); hasExtension(n.Text(), features.Endings()...) {
		return r.fileName(n, new(FileName))
	}
	if !slices.Contains(features.Names(), n.Text()) {
		return unknownFeature(*name)
	}
	return nil
}

func unknownFeature(name FeatureName) error {
	return fmt.Errorf("%q is neither a .pushpull, .svg or .dxf file nor a built-in feature%s", name, spell.Hint(string(name), features.Names()))
}

// ReadFeature reads a file that is to be a feature. A design comes with the files that it uses.
func ReadFeature(path string) ([]byte, error) {
	if IsOutline(path) {
		return userfile.Read(userfile.Disk{}, path, MaxFileSize)
	}
	d, err := Open(path, Import{})
	if err != nil {
		return nil, err
	}
	return d.Marshal()
}

// Embed is WithFile under the file's own name, or under another if the design has a different file of that name.
func (d *Document) Embed(path string, data []byte) (*Document, FileName) {
	base, ending := filepath.Base(path), filepath.Ext(path)
	for n, name := 2, FileName(base); ; n++ {
		if d.files[name] == nil {
			return d.WithFile(name, data), name
		}
		if held, err := d.file(name); err == nil && bytes.Equal(held, data) {
			return d, name
		}
		name = FileName(fmt.Sprintf("%s-%d%s", strings.TrimSuffix(base, ending), n, ending))
	}
}

// featureSource is where a feature's design comes from. The file is nil for a built-in one.
type featureSource struct {
	name FeatureName
	file *file
}

// featureDesign is a feature's design with a step's values.
type featureDesign struct {
	*Document
	source featureSource
}

func (f *Feature) design(b *build) (featureDesign, error) {
	source := featureSource{f.Design, b.doc.files[FileName(f.Design)]}
	b.trace.read(fileInput{FileName(f.Design), source.file})
	d, err := memo(b, source, source.open)
	if err != nil {
		return featureDesign{}, fmt.Errorf("%s: %w", f.Design, err)
	}
	for _, name := range slices.Sorted(maps.Keys(f.With)) {
		value, err := f.With[name].Eval(b)
		if err == nil {
			d, err = d.Set(name, value)
		}
		if err != nil {
			return featureDesign{}, fmt.Errorf("%s: %w", f.Design, err)
		}
	}
	segments, err := b.segments()
	if segments > 0 && d.segments.IsZero() {
		faceted := *d
		faceted.segments, faceted.saved, d = expr.Int(segments), nil, &faceted
	}
	return featureDesign{d, source}, err
}

func (s featureSource) open() (*Document, error) {
	if s.file == nil {
		source, ok := features.Source(string(s.name))
		if !ok {
			return nil, unknownFeature(s.name)
		}
		return Parse(source, "")
	}
	data, err := s.file.data()
	if err != nil {
		return nil, err
	}
	if IsOutline(string(s.name)) {
		return outlineFeature(strings.TrimSuffix(string(s.name), filepath.Ext(string(s.name))), data)
	}
	d, err := parse(data, "", MaxFeatureSize)
	if err == nil && mentions(d.steps, func(inner FeatureName) bool { return d.files[FileName(inner)] != nil }) {
		err = errors.New("a feature may use only built-in features; put the steps of the others into it")
	}
	return d, err
}

// outlineFeature is the design that raises or cuts a drawing, at first in the size that it was drawn.
func outlineFeature(name string, data []byte) (*Document, error) {
	artwork, _, err := outlinefile.Read(data, 0)
	if err != nil {
		return nil, err
	}
	size := artwork.Bounds().Size()
	if !(size.X > 0 && size.Y > 0) {
		return nil, errors.New("it encloses no area; draw a closed shape")
	}
	d, err := Parse(features.Outline(), "")
	if err != nil {
		return nil, err
	}
	d = d.WithTitle(name, d.description).WithFile(features.OutlineFile, data)
	for i, p := range d.parameters {
		if drawn, ok := map[string]float64{"width": size.X, "height": size.Y}[p.Name]; ok {
			most, _ := p.Max.Fixed()
			least, _ := p.Min.Fixed()
			d.parameters[i].Value = expr.OfNumber(nanometres(max(least.Float(), min(drawn, most.Float()))))
		} else if p.Name == "aspect" {
			d.parameters[i].Expr = expr.Rat(nanometres(size.Y / size.X))
		}
	}
	return d, nil
}

// featureShape is a built feature, still at the origin.
type featureShape struct {
	solid *brep.Solid
	sides map[onface.Side]*brep.Solid // what it has above and below z = 0
	// hull is around all of it as seen from above, and tip around its lowest corners.
	hull, tip onface.Loop
	notes     []string
}

type featureSite struct {
	source featureSource
	values string
}

// measured gives the design what it asks to know of the part.
func (f featureDesign) measured(material, through float64) *Document {
	d := f.Document
	// A thousandth is coarse enough that an imported plate of 3 mm is not 2.9999998 thick.
	for name, mm := range map[string]float64{materialParameter: math.Round(1000*material) / 1000, throughParameter: through} {
		if given, err := d.SetNumber(name, nanometres(mm)); err == nil {
			d = given
		}
	}
	return d
}

func (f featureDesign) shape(b *build, material, through float64) (*featureShape, error) {
	d := f.measured(material, through)
	values := []string{d.segments.String()}
	for _, p := range d.parameters {
		values = append(values, p.Value.String())
	}
	return memo(b, featureSite{f.source, fmt.Sprintf("%q", values)}, func() (*featureShape, error) {
		part, err := new(Builder).Build(b.ctx, d)
		// The feature's rules and bounds must not be taken for the design's own.
		if broken, ok := errors.AsType[*RuleError](err); ok && broken.Message != "" {
			return nil, errors.New(strings.TrimSuffix(broken.Message, "."))
		}
		if err == nil && part.solid == nil {
			err = ErrNoSolid
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %s", f.source.name, err.Error())
		}
		return newFeatureShape(b, part, f.source.name)
	})
}

func newFeatureShape(b *build, part *Part, name FeatureName) (*featureShape, error) {
	s := part.solid
	shape := &featureShape{solid: s}
	for _, note := range part.notes {
		shape.notes = append(shape.notes, string(name)+": "+strings.TrimPrefix(note, features.OutlineFile+": "))
	}
	var all, lowest []r2.Vec
	bottom := s.Bounds().Min.Z
	for _, p := range pieces.Corners(s) {
		if all = append(all, r2.Vec{X: p.X, Y: p.Y}); p.Z == bottom {
			lowest = append(lowest, all[len(all)-1])
		}
	}
	shape.hull, shape.tip = onface.Hull(all), onface.Hull(lowest)
	switch low, high := s.ExactBounds(); {
	case high[2].Sign() <= 0:
		shape.sides = map[onface.Side]*brep.Solid{onface.Inside: s}
	case low[2].Sign() >= 0:
		shape.sides = map[onface.Side]*brep.Solid{onface.Outside: s}
	default:
		upper, err := inFrontOf(brep.XY(), s, "ground")
		if err != nil {
			return nil, err
		}
		above, aboveErr := brep.Intersect(b.ctx, s, upper)
		below, belowErr := brep.Cut(b.ctx, s, upper)
		shape.sides = map[onface.Side]*brep.Solid{onface.Outside: above, onface.Inside: below}
		return shape, cmp.Or(aboveErr, belowErr)
	}
	return shape, nil
}

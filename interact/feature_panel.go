package interact

import (
	"context"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/features"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/onface"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

var featureIcons = map[model.FeatureName]ui.Icon{
	"screw-hole":    "5 4 19 4 15 9 15 20 9 20 9 9 5 4; 9 13 15 11.5; 9 17 15 15.5",
	"nut-trap":      "12 3 20 7.5 20 16.5 12 21 4 16.5 4 7.5 12 3; o 12 12 3.6",
	"magnet-pocket": "4 13 4 4 9 4 9 13; 15 13 15 4 20 4 20 13; o 12 13 8 0 180; o 12 13 3 0 180; 4 8 9 8; 15 8 20 8",
	"keyhole":       "o 12 16 5 300 600; 9.5 11.7 9.5 5.5; o 12 5.5 2.5 180 360; 14.5 5.5 14.5 11.7",
	"text":          "5 8 5 5 19 5 19 8; 12 5 12 20; 9 20 15 20",
}

const iconLogo ui.Icon = "12 3 14.7 9 21 9.6 16.3 14 17.6 20.4 12 17.2 6.4 20.4 7.7 14 3 9.6 9.3 9 12 3"

// palette is the features on offer.
type palette struct {
	builtIn []offer
	folder  string   // of the user's own
	own     []string // their paths
	reading *background.Lane
}

type offer struct {
	name   model.FeatureName
	design *model.Document
}

func newPalette(e *editor) palette {
	p := palette{reading: e.pool.Lane()}
	for _, name := range features.Names() {
		source, _ := features.Source(name)
		if d, err := model.Parse(source, ""); err == nil {
			p.builtIn = append(p.builtIn, offer{model.FeatureName(name), d})
		}
	}
	if e.folder != "" {
		p.folder = filepath.Join(e.folder, "features")
		_ = os.MkdirAll(p.folder, 0o755) // so that it can be found; without it there are just no features
		p.own = features.InFolder(p.folder)
	}
	return p
}

func (t *featureTool) drawPalette(c *ui.Context, r *ui.Rect) {
	const columns, height = 3, 52
	var cells []ui.Rect
	offered := func(b ui.Button) bool {
		if len(cells) == 0 {
			cells = r.CutTop(height).Inset(-4, 1).Columns(columns, 2)
		}
		cell := cells[0]
		cells, b.Look, b.Stacked = cells[1:], ui.Quiet, true
		return c.Button(cell, b)
	}
	chosen := t.step.op.Design
	for _, o := range t.palette.builtIn {
		if offered(ui.Button{Label: o.design.Name(), Icon: featureIcons[o.name], Tip: o.design.Description(), On: chosen == o.name}) {
			t.choose(&model.Feature{Design: o.name}, nil)
		}
	}
	isOwn := func(path string) bool { return filepath.Base(path) == string(chosen) }
	logo := ui.Button{Label: "Logo or file…", Icon: iconLogo, On: featureIcons[chosen] == "" && !slices.ContainsFunc(t.palette.own, isOwn)}
	if logo.Tip = "An SVG or DXF drawing, or a design of your own."; t.palette.folder != "" {
		logo.Tip += " Those in " + t.palette.folder + " are listed here."
	}
	if offered(logo) {
		t.e.choose(&ui.FileChooser{Title: "Choose a logo or a feature", Action: "Use", Folder: t.e.directory(), Endings: features.Endings()}, t.read)
	}
	for _, path := range t.palette.own {
		if offered(ui.Button{Label: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), Icon: ui.IconFile, Tip: path, On: isOwn(path)}) {
			t.read(path)
		}
	}
	c.Divider(r)
}

// read makes a file the chosen feature.
func (t *featureTool) read(path string) {
	d, builder, size := t.e.document(), t.e.bench.Builder(), t.e.now().Bounds.Size()
	var data []byte
	var notes []string
	background.Replace(t.palette.reading, func(ctx context.Context) (op *model.Feature, err error) {
		if data, err = model.ReadFeature(path); err != nil {
			return nil, err
		}
		d, name := d.Embed(path, data)
		op = &model.Feature{Design: model.FeatureName(name)}
		sample, err := builder.Sample(ctx, d, op)
		if err != nil {
			return nil, err
		}
		if notes = sample.Notes; model.IsOutline(path) {
			op = sizedFor(op, sample.Hull.Box().Size(), size)
		}
		return op, nil
	}, func(op *model.Feature, err error) {
		if err != nil {
			t.e.tell("Cannot use "+filepath.Base(path), t.e.plainRefusal(err.Error()))
			return
		}
		t.e.notes = notes
		t.choose(op, func(d *model.Document) *model.Document {
			d, _ = d.Embed(string(op.Design), data)
			return d
		})
	})
}

// sizedFor starts a drawing at half the part's size if it is larger than the part, or is an icon too small to print.
func sizedFor(op *model.Feature, drawn r2.Vec, part r3.Vec) *model.Feature {
	const icon, largest = 8, 100 // mm
	sides, longer := []float64{part.X, part.Y, part.Z}, max(drawn.X, drawn.Y)
	slices.Sort(sides)
	isIcon := longer < icon && !strings.EqualFold(filepath.Ext(string(op.Design)), ".dxf")
	if !isIcon && longer <= sides[2] && min(drawn.X, drawn.Y) <= sides[1] {
		return op
	}
	scale := min(sides[1]/2, largest) / longer
	return op.Setting("width", expr.OfFloat(math.Ceil(drawn.X*scale))).Setting("height", expr.OfFloat(math.Ceil(drawn.Y*scale)))
}

func (t *featureTool) panel(c *ui.Context, r *ui.Rect) {
	if panelHeading(c, r, "Feature", "Stop adding features") {
		t.e.use(newPullTool(t.e))
	}
	t.drawPalette(c, r)
	if t.sample == nil {
		return
	}
	for _, p := range t.sample.Choices {
		if given, ok := t.step.op.With[p.Name]; ok {
			if value, err := t.e.document().Eval(given); err == nil {
				p.Value = value
			}
		}
		t.control(c, r, p)
	}
	if !t.isRound() {
		t.step.adjust(c, r, angleDial(t.e.valueOf(t.step.op.Angle)), func(degrees *big.Rat) *model.Feature {
			op := *t.step.op
			op.Angle, t.turn = unlessZero(degrees), expr.Rat(degrees)
			return &op
		})
	}
	if t.site != nil && t.site.id == t.step.id {
		t.drawPlace(c, r)
	}
	if op := *t.step.op; c.Switch(r.CutTop(ui.RowHeight), "May cross the edge", op.Beyond) {
		op.Beyond = !op.Beyond
		t.step.set(&op)
	}
	t.step.offerRemoval(c, r)
}

// isRound says whether the feature is all circles about its middle, so that turning it changes nothing.
func (t *featureTool) isRound() bool {
	const fewestCorners = 12
	return len(t.sample.Lines) > 0 && !slices.ContainsFunc(t.sample.Lines, func(line []r2.Vec) bool {
		circle, ok := onface.Loop(line).Circle()
		return !ok || len(line) < fewestCorners || r2.Norm(circle.Centre) > 0.01
	})
}

func (t *featureTool) drawPlace(c *ui.Context, r *ui.Rect) {
	corner, spot, mm := t.site.board.Box().Min, t.spot(), string(viewport.Millimetres)
	t.step.adjust(c, r, dial{label: "From the left", unit: mm, value: spot.X - corner.X}, func(x *big.Rat) *model.Feature {
		return t.at(r2.Vec{X: corner.X + expr.Float(x), Y: spot.Y})
	})
	t.step.adjust(c, r, dial{label: "From the bottom", unit: mm, value: spot.Y - corner.Y}, func(y *big.Rat) *model.Feature {
		return t.at(r2.Vec{X: spot.X, Y: corner.Y + expr.Float(y)})
	})
}

func (t *featureTool) control(c *ui.Context, r *ui.Rect, p model.Parameter) {
	switch {
	case len(p.Choices) > 0:
		options := make([]string, len(p.Choices))
		for i, choice := range p.Choices {
			options[i] = choice.String()
		}
		c.Choice(c.FormRow(r, p.Title()), options, slices.IndexFunc(p.Choices, p.Value.Equal), func(i int) {
			t.step.set(t.step.op.Setting(p.Name, p.Choices[i]))
		})
	case p.Slides():
		t.step.adjust(c, r, t.dialOf(p), func(value *big.Rat) *model.Feature { return t.step.op.Setting(p.Name, expr.OfNumber(value)) })
	case p.Value.Kind() == expr.Boolean:
		if c.Switch(r.CutTop(ui.RowHeight), p.Title(), p.Value.Bool()) {
			t.step.set(t.step.op.Setting(p.Name, expr.OfBool(!p.Value.Bool())))
		}
	default:
		edit := c.Field(c.FormRow(r, p.Title()), ui.Field{Name: p.Title(), Text: p.Value.String()})
		if edit.Changed {
			t.step.drag(t.step.op.Setting(p.Name, expr.OfText(edit.Text)))
		}
		if t.typing.paused(c, p.Name, edit) {
			t.step.end()
		}
	}
}

func (t *featureTool) dialOf(p model.Parameter) dial {
	d := dial{label: p.Title(), unit: p.Unit, value: p.Value.Float()}
	if scale, err := t.sample.Design.Scale(p); err == nil && scale.Min != nil && scale.Max != nil {
		d.min, d.max, d.step = expr.Float(scale.Min), expr.Float(scale.Max), expr.Float(scale.Step)
	}
	if t.site != nil {
		if i := slices.IndexFunc(t.site.ranges, func(r model.Range) bool { return r.Parameter == p.Name }); i >= 0 {
			d.works = t.site.ranges[i]
		}
	}
	return d
}

// typing makes one step of undo of a run of keystrokes.
type typing struct {
	field   string
	lastKey time.Time
}

func (t *typing) paused(c *ui.Context, field string, edit ui.Edit) bool {
	const pause = 800 * time.Millisecond
	if edit.Changed {
		t.field, t.lastKey = field, c.Host().Now()
	}
	if t.field != field {
		return false
	}
	if left := pause - c.Host().Now().Sub(t.lastKey); edit.Focused && left > 0 {
		c.WakeIn(left)
		return false
	}
	t.field = ""
	return true
}

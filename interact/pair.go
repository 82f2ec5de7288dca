package interact

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/caliper"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/pulling"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// pair measures between two selected faces, and changes, locks or bounds that distance.
type pair struct {
	e      *editor
	lane   *background.Lane
	built  *workbench.Built
	places [2]caliper.Place
	gap    *caliper.Gap // nil until two faces have been measured
}

func newPair(e *editor) pair { return pair{e: e, lane: e.pool.Lane()} }

func (p *pair) update(c *ui.Context, s *selection) {
	if len(s.places) != 2 {
		p.lane.Cancel()
		p.built, p.gap = nil, nil
		return
	}
	if places := [2]caliper.Place(s.places); p.built != s.built || places != p.places {
		p.built, p.places = s.built, places
		view := s.built.View
		background.Replace(p.lane, func(ctx context.Context) (caliper.Gap, error) {
			return caliper.Between(ctx, view, places[0], places[1])
		}, func(gap caliper.Gap, _ error) { p.gap = &gap })
	}
	if p.gap != nil && p.gap.Length() > 0.005 {
		middle := p.e.view.Dimension(c, p.gap.From, p.gap.To, ui.Ink)
		c.Tag(middle.Add(ui.Pt(0, -20)), p.e.view.Unit.Format(p.gap.Length()), ui.Ink, ui.White)
	}
}

func (p *pair) panel(c *ui.Context, r *ui.Rect) {
	if p.gap == nil {
		return
	}
	e, length := p.e, p.gap.Length()
	rule, locked := p.rule()
	label := map[caliper.Kind]string{
		caliper.Nearest: "Closest gap", caliper.FaceToFace: "Distance",
		caliper.CentreToFace: "Centre to face", caliper.CentreToCentre: "Centre to centre",
	}[p.gap.Kind]
	switch {
	case locked || p.gap.Kind == caliper.Nearest:
		c.Label(c.FormRow(r, label), e.view.Unit.Format(length), ui.Style{Bold: true})
	default:
		if wanted := e.lengthField(c, r, label, e.view.Unit.Number(length)); wanted != nil {
			p.setDistance(wanted)
		}
		c.Paragraph(r, "A new value moves the one picked last.", ui.Note())
		r.CutTop(ui.Gap)
	}
	if p.gap.Degrees != 0 {
		c.Label(c.FormRow(r, "Angle"), fmt.Sprintf("%.4g°", p.gap.Degrees), ui.Style{Bold: true})
	}
	if p.gap.Kind == caliper.FaceToFace {
		p.ruleButtons(c, r.CutTop(ui.RowHeight), rule, locked)
		r.CutTop(ui.Gap)
	}
}

// rule is the design's rule on the two faces, or else a new one.
func (p *pair) rule() (rule model.Rule, locked bool) {
	d := p.built.Document()
	for _, rule := range d.Rules() {
		if between, ok := rule.Condition.(*model.Between); ok {
			faces, _ := model.FaceRefs(between.Faces[:]).Find(p.built.Solid())
			if slices.Contains(faces, p.places[0].ID) && slices.Contains(faces, p.places[1].ID) {
				return rule, !between.Equals.IsZero()
			}
		}
	}
	faces := [2]model.FaceRef{model.FaceRef(p.places[0].Face.Name), model.FaceRef(p.places[1].Face.Name)}
	return model.Rule{ID: d.NewID("distance"), Condition: &model.Between{Faces: faces}}, false
}

func (p *pair) ruleButtons(c *ui.Context, row ui.Rect, rule model.Rule, locked bool) {
	e, halves := p.e, row.Columns(2, ui.Gap)
	between := *rule.Condition.(*model.Between)
	lock := ui.Button{Label: "Lock", Icon: ui.IconLock, Tip: "Keep this distance: pulling one face takes the other along"}
	if locked {
		lock = ui.Button{Label: "Unlock", Icon: iconUnlock, On: true}
	}
	switch clicked := c.Button(halves[0], lock); {
	case clicked && locked:
		e.change("Unlock", func(d *model.Document) (*model.Document, error) { return d.WithoutRule(rule.ID), nil })
	case clicked:
		rule.Condition = &model.Between{Faces: between.Faces, Equals: expr.Rat(viewport.Exact(p.gap.Length()))}
		e.change("Lock", func(d *model.Document) (*model.Document, error) { return d.WithRule(rule) })
	}
	if c.Button(halves[1], ui.Button{Label: "Set limits…", Tip: "Keep this distance between a least and a most", Disabled: locked}) {
		e.askRule(rule)
	}
}

// setDistance moves the second face, by an ordinary drag with its limits and rules.
func (p *pair) setDistance(wanted *big.Rat) {
	e, second := p.e, p.places[1]
	switch {
	case e.bench.Working() != "" || p.lane.Busy():
		e.report(errBusy)
		return
	case wanted.Sign() < 0:
		e.report(errors.New("a distance cannot be negative"))
		return
	}
	present, away := viewport.Exact(p.gap.Length()), second.Face.Normal
	if exact, err := p.built.Solid().Separation(p.places[0].ID, second.ID); err == nil {
		present = exact
	}
	if p.gap.From != p.gap.To {
		away = r3.Unit(r3.Sub(p.gap.To, p.gap.From))
	}
	change := new(big.Rat).Sub(wanted, present)
	r := pulling.Request{
		Gesture: model.ShiftFace{Face: second.ID, Direction: away},
		Axis:    viewport.Axis{Origin: second.At, Direction: away}, MinWall: e.settings.MinimumWall, Through: true, Done: e.report,
	}
	if second.Face.Kind == brep.Plane {
		r.Gesture = model.PushFaces{Faces: []brep.FaceID{second.ID}}
		if r3.Dot(away, second.Face.Normal) < 0 {
			change.Neg(change)
		}
	}
	pulling.Begin(e.bench, e.view, r).Set(change)
}

package kiosk

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/orders"
	"github.com/pushpull3d/pushpull/internal/parallel"
	"github.com/pushpull3d/pushpull/internal/render"
	"github.com/pushpull3d/pushpull/tessellate"
)

const pictureWidth, pictureHeight = 640, 480

// Template is a design, and the file or the name that it came from.
type Template struct {
	Source string
	Design *model.Document
}

// Offer is a template that builds and fits the bed, and has a rule to keep it so.
type Offer struct {
	title   string
	design  *model.Document
	picture *image.RGBA
	volume  float64
}

// Stock prepares the templates that can be offered, and says why each of the others cannot.
func Stock(ctx context.Context, templates []Template, s Settings) (offers []*Offer, refusals []error) {
	all, errs := make([]*Offer, len(templates)), make([]error, len(templates))
	parallel.Each(len(templates), func(i int) { all[i], errs[i] = newOffer(ctx, templates[i], s) })
	sources := map[string]string{} // by the designs' names
	for i, t := range templates {
		if other, taken := sources[t.Design.Name()]; taken {
			errs[i] = fmt.Errorf(`it has the same "name" as %s, so their orders could not be told apart; rename one`, other)
		}
		if errs[i] != nil {
			refusals = append(refusals, fmt.Errorf("%s cannot be offered: %w", t.Source, errs[i]))
			continue
		}
		sources[t.Design.Name()], offers = t.Source, append(offers, all[i])
	}
	return offers, refusals
}

func newOffer(ctx context.Context, t Template, s Settings) (*Offer, error) {
	bed := model.Rule{
		ID: t.Design.NewID("bed"), Message: "It would be too large for our printer",
		Condition: &model.Fits{Volume: model.Vector{expr.Rat(s.Bed[0]), expr.Rat(s.Bed[1]), expr.Rat(s.Bed[2])}},
	}
	d, err := t.Design.WithRule(bed)
	if err = cmp.Or(err, orders.Check(t.Design)); err != nil {
		return nil, err
	}
	part, err := new(model.Builder).Build(ctx, d)
	if broken, ok := errors.AsType[*model.RuleError](err); ok && broken.ID == bed.ID {
		return nil, fmt.Errorf(`%s; make its values smaller, or correct "bed" in the settings`, broken.Detail)
	}
	if err != nil || part.Solid() == nil {
		return nil, cmp.Or(err, model.ErrNoSolid)
	}
	return &Offer{
		title: cmp.Or(d.Name(), strings.TrimSuffix(filepath.Base(t.Source), filepath.Ext(t.Source))), design: d,
		picture: render.Draw(tessellate.Still(part.Solid()), render.Options{Width: pictureWidth, Height: pictureHeight}),
		volume:  part.Solid().VolumeEstimate(),
	}, nil
}

package interact

import (
	"math/big"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
)

func (e *editor) askScale() {
	factor := &input{label: "Scale factor", text: "1", suffix: "×"}
	read := func() (*big.Rat, error) {
		text, percent := strings.CutSuffix(strings.TrimSpace(factor.text), "%")
		k, err := expr.ParseTyped(text)
		if err == nil && percent {
			k = new(big.Rat).Quo(k, big.NewRat(100, 1))
		}
		return k, err
	}
	e.ask(form{
		title: "Scale the part", action: "Scale", inputs: []*input{factor},
		intro: "Everything changes size, holes and walls too. Type a factor such as 1.5, or a share such as 80%.",
		extra: func(c *ui.Context, r *ui.Rect) {
			if k, err := read(); err == nil && k.Sign() > 0 {
				c.Label(c.FormRow(r, "New size"), e.sizeText(r3.Scale(expr.Float(k), e.now().Bounds.Size())), ui.Style{Bold: true})
			}
		},
		change: func() (func(*model.Document) (*model.Document, error), error) {
			k, err := read()
			return func(d *model.Document) (*model.Document, error) { return d.Scaled(k) }, err
		},
		done: func() {
			e.follow()
			e.view.Fit()
		},
	})
}

package sketch2d

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/equations"
	"github.com/pushpull3d/pushpull/internal/trace"
)

// proposer adds constraints that are not redundant.
type proposer struct {
	*model
	analysis *equations.Analysis
	names    *namer
	added    []string
}

func (s *Sketch) proposer() *proposer {
	m := s.model(s.driving(), s.values)
	return &proposer{model: m, analysis: m.system.Analyse(s.values), names: s.namer()}
}

// propose adds c if each of its equations takes away a degree of freedom.
func (p *proposer) propose(c Constraint) bool {
	checked, err := p.check(c)
	if err != nil {
		return false
	}
	trial := model{Sketch: p.Sketch, start: p.start, active: p.active, bonds: p.bonds}
	checked.form.state(&trial, checked)
	if p.bonds = trial.bonds; !p.analysis.Extend(trial.system.Shifts, trial.system.Equations) {
		return false
	}
	if checked.ID == "" {
		checked.ID = p.names.fresh(string(c.Kind))
	}
	p.constraints, p.active, p.added = append(p.constraints, checked), append(p.active, checked), append(p.added, checked.ID)
	if p.bonds != nil {
		p.bonds.note(checked)
	}
	return true
}

// Suggest adds, in turn, each of the constraints that suits its elements and is
// not redundant, and returns the IDs of those. They should hold already, or nearly.
func (s *Sketch) Suggest(constraints ...Constraint) (added []string) {
	if len(constraints) == 0 {
		return nil
	}
	p := s.proposer()
	for _, c := range constraints {
		p.propose(c)
	}
	return p.added
}

// Complete removes the best redundant set from a solved sketch, and then adds
// constraints until nothing is free, moving nothing. It takes the relations that
// the drawing shows before it takes dimensions, and fixes one point at most.
func (s *Sketch) Complete() (removed, added []string) {
	if sets := s.Diagnose().Redundant; len(sets) > 0 {
		removed = sets[0]
		s.Unconstrain(removed...)
	}
	p := s.proposer()
	for _, stage := range []func(){p.join, p.level, p.relateNeighbours, p.size, p.turnCorners, p.place} {
		if p.analysis.Freedom() > 0 {
			stage()
		}
	}
	return removed, p.added
}

func (p *proposer) relate(k Kind, on ...Element) bool { return p.propose(Constraint{Kind: k, On: on}) }

// dimension proposes one at its present value, which is not rounded to the grid: that would move things.
func (p *proposer) dimension(k Kind, on ...Element) {
	c := Constraint{Kind: k, On: on}
	value, err := p.Measure(c)
	if err != nil || k == Distance && value < vanishing {
		return
	}
	if c.Value = Near(value); math.Abs(c.Value.float()-value) > identical {
		exact, _ := new(big.Rat).SetString(new(big.Rat).SetFloat64(value).FloatString(10))
		c.Value = Free(exact)
	}
	p.propose(c)
}

// join makes points coincident that are at one place, and holds ends on the curves they lie on.
func (p *proposer) join() {
	first := make(map[r2.Vec]Point)
	for _, point := range p.Points() {
		at := p.Position(point)
		at = r2.Vec{X: math.Round(at.X * gridSteps), Y: math.Round(at.Y * gridSteps)}
		if other, seen := first[at]; seen {
			p.relate(Coincident, other, point)
		} else {
			first[at] = point
		}
	}
	ends := p.sortedEnds()
	for _, c := range p.Curves() {
		path := p.Path(c)
		for end := range p.endsWithin(ends, path.Bounds()) {
			if at := p.Position(end); trace.Distance(trace.Nearest(path, at), at) < identical {
				p.relate(On, end, c)
			}
		}
	}
}

func (p *proposer) level() {
	for _, c := range p.Curves() {
		if l, ok := p.curves[c].shape.(line); ok {
			along := r2.Sub(p.Position(l.to), p.Position(l.from))
			if math.Abs(along.Y) < identical {
				p.relate(Horizontal, c)
			} else if math.Abs(along.X) < identical {
				p.relate(Vertical, c)
			}
		}
	}
}

// joints calls visit for each curve end and the one before it at the same point.
func (p *proposer) joints(visit func(a, b curveEnd)) {
	junctions := p.junctions(p.Curves(), p.incidence(p.active))
	for _, point := range p.Points() {
		for ends := junctions[point]; len(ends) > 1; ends = ends[1:] {
			visit(ends[0], ends[1])
		}
	}
}

func (p *proposer) relateNeighbours() {
	p.joints(func(a, b curveEnd) {
		switch straight := p.curves[a.curve].kind() == Line && p.curves[b.curve].kind() == Line; {
		case math.Abs(r2.Dot(p.leaving(a), p.leaving(b))) < 1e-10:
			p.relate(Perpendicular, a.curve, b.curve)
		case !p.smooth(a, b):
		case straight:
			p.relate(Collinear, a.curve, b.curve)
		default:
			p.relate(Tangent, a.curve, b.curve)
		}
	})
}

// size makes round curves of one radius equal, and gives radii and lengths.
func (p *proposer) size() {
	first := make(map[float64]Curve)
	for _, c := range p.Curves() {
		if sh, ok := p.curves[c].shape.(round); ok {
			radius := math.Round(p.atStart(sh.radius(p.Sketch)) / identical)
			if other, seen := first[radius]; seen {
				p.relate(Equal, other, c)
			} else {
				first[radius] = c
			}
		}
	}
	for _, c := range p.Curves() {
		switch sh := p.curves[c].shape.(type) {
		case circle:
			p.dimension(Diameter, c)
		case arc:
			p.dimension(Radius, c)
		case ellipse:
			p.sizeEllipse(c, sh)
		case ellipticalArc:
			p.sizeEllipse(c, sh.ellipse)
		}
	}
	for _, c := range p.Curves() {
		p.dimension(Distance, c)
	}
}

func (p *proposer) sizeEllipse(c Curve, e ellipse) {
	p.dimension(Distance, e.centre, e.axis)
	p.dimension(MinorRadius, c)
}

func (p *proposer) turnCorners() {
	p.joints(func(a, b curveEnd) { p.dimension(Angle, a.curve, b.curve) })
}

// place fixes one point, unless something is held in place already, and measures the rest from there.
func (p *proposer) place() {
	points, free := p.Points(), p.analysis.Free()
	if len(points) == 0 {
		return
	}
	slices.SortStableFunc(points, func(a, b Point) int { return cmp.Compare(r2.Norm2(p.Position(a)), r2.Norm2(p.Position(b))) })
	k := slices.IndexFunc(points, func(q Point) bool { return !free[p.at(q)[0]] && !free[p.at(q)[1]] })
	var anchor Point
	switch {
	case k >= 0:
		anchor = points[k]
	case p.relate(Fix, points[0]):
		anchor = points[0]
	default:
		zero := Pinned(new(big.Rat), "0")
		anchor = p.AddPoint("", zero, zero)
		m := p.Sketch.model(p.active, p.values)
		p.model, p.analysis = m, m.system.Analyse(p.values)
	}
	for _, q := range points {
		apart := r2.Sub(p.Position(q), p.Position(anchor))
		switch {
		case math.Abs(apart.Y) < identical:
			p.relate(Horizontal, anchor, q)
		case math.Abs(apart.X) < identical:
			p.relate(Vertical, anchor, q)
		}
		p.dimension(DX, anchor, q)
		p.dimension(DY, anchor, q)
	}
}

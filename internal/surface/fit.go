package surface

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
)

// polar gives a point's height along the axis and its offset from it.
func (s *Surface) polar(p r3.Vec) (height float64, offset r3.Vec) {
	d := r3.Sub(p, s.Origin)
	height = r3.Dot(d, s.Axis)
	return height, r3.Sub(d, r3.Scale(height, s.Axis))
}

// outside is how far a point lies outside a cylinder or cone.
func (s *Surface) outside(p r3.Vec) float64 {
	height, offset := s.polar(p)
	return (mesh.Length(offset) - s.Radius - s.Slope*height) / math.Sqrt(1+s.Slope*s.Slope)
}

// misfit is the distance of the farthest point from a cylinder or cone; infinite if the fit broke down.
func (s *Surface) misfit(points []r3.Vec) float64 {
	worst := 0.0
	for _, p := range points {
		worst = max(worst, math.Abs(s.outside(p)))
	}
	if math.IsNaN(worst) {
		return math.Inf(1)
	}
	return worst
}

// outward is the normal of a cylinder or cone near a point, away from the axis.
func (s *Surface) outward(p r3.Vec) r3.Vec {
	_, offset := s.polar(p)
	return mesh.Unit(r3.Sub(mesh.Unit(offset), r3.Scale(s.Slope, s.Axis)))
}

// across gives two unit vectors square to an axis and to each other.
func across(axis r3.Vec) (u, v r3.Vec) {
	other := r3.Vec{X: 1}
	if math.Abs(axis.X) > 0.7 {
		other = r3.Vec{Y: 1}
	}
	u = mesh.Unit(r3.Cross(axis, other))
	return u, r3.Cross(axis, u)
}

// fitAbout fits a cylinder or cone whose axis has a known direction, without iterating.
func fitAbout(kind Kind, axis r3.Vec, points []r3.Vec) Surface {
	var mean r3.Vec
	for _, p := range points {
		mean = r3.Add(mean, r3.Scale(1/float64(len(points)), p))
	}
	u, v := across(axis)
	// x² + y² = 2ax + 2by + c + dh is linear in the unknowns, and exact for a cone with two rims.
	centre := leastSquares{unknowns: 3 + kind.taper()}
	for _, p := range points {
		d := r3.Sub(p, mean)
		x, y := r3.Dot(d, u), r3.Dot(d, v)
		centre.add(&[6]float64{2 * x, 2 * y, 1, r3.Dot(d, axis)}, x*x+y*y)
	}
	at := centre.solve()
	s := Surface{Kind: kind, Axis: axis, Origin: r3.Add(mean, r3.Add(r3.Scale(at[0], u), r3.Scale(at[1], v)))}
	size := leastSquares{unknowns: 1 + kind.taper()}
	for _, p := range points {
		height, offset := s.polar(p)
		size.add(&[6]float64{1, height}, mesh.Length(offset))
	}
	solution := size.solve()
	s.Radius, s.Slope = solution[0], solution[1]
	return s
}

// taper counts the unknowns that a kind has beyond a cylinder's.
func (k Kind) taper() int {
	if k == Cone {
		return 1
	}
	return 0
}

// refined improves a fit by Gauss–Newton steps, for as long as they pay.
func (s Surface) refined(points []r3.Vec) Surface {
	previous := math.Inf(1)
	for round := range 8 {
		u, v := across(s.Axis)
		step, squares := leastSquares{unknowns: 5 + s.Kind.taper()}, 0.0
		for _, p := range points {
			h, offset := s.polar(p)
			x, y, radius := r3.Dot(offset, u), r3.Dot(offset, v), mesh.Length(offset)+1e-30
			miss := radius - s.Radius - s.Slope*h
			step.add(&[6]float64{x / radius, y / radius, x * (h/radius + s.Slope), y * (h/radius + s.Slope), 1, h}, miss)
			squares += miss * miss
		}
		if round > 0 && squares > 0.7*previous && (round > 1 || squares <= previous) {
			break
		}
		d := step.solve()
		s.Origin = r3.Add(s.Origin, r3.Add(r3.Scale(d[0], u), r3.Scale(d[1], v)))
		s.Axis = mesh.Unit(r3.Add(s.Axis, r3.Add(r3.Scale(d[2], u), r3.Scale(d[3], v))))
		s.Radius, s.Slope, previous = s.Radius+d[4], s.Slope+d[5], squares
	}
	return s
}

// leastSquares holds the normal equations for up to six unknowns. It is used
// many times for each facet, which rules out allocating matrices.
type leastSquares struct {
	unknowns int
	matrix   [6][6]float64
	right    [6]float64
}

func (l *leastSquares) add(row *[6]float64, value float64) {
	for i, x := range row[:l.unknowns] {
		u := &l.matrix[i]
		u[0], u[1], u[2] = u[0]+x*row[0], u[1]+x*row[1], u[2]+x*row[2]
		u[3], u[4], u[5] = u[3]+x*row[3], u[4]+x*row[4], u[5]+x*row[5]
		l.right[i] += x * value
	}
}

// solve eliminates in order. A trace of damping leaves at 0 what the rows do not settle.
func (l *leastSquares) solve() (x [6]float64) {
	n := l.unknowns
	for i := range n {
		l.matrix[i][i] += 1e-13*l.matrix[i][i] + 1e-60
	}
	for i := range n {
		for j := i + 1; j < n; j++ {
			factor := l.matrix[i][j] / l.matrix[i][i]
			for k := j; k < n; k++ {
				l.matrix[j][k] -= factor * l.matrix[i][k]
			}
			l.right[j] -= factor * l.right[i]
		}
	}
	for i := n - 1; i >= 0; i-- {
		x[i] = l.right[i]
		for j := i + 1; j < n; j++ {
			x[i] -= l.matrix[i][j] * x[j]
		}
		x[i] /= l.matrix[i][i]
	}
	return x
}

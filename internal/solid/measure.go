package solid

import (
	"math"
	"math/big"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// Area is that of facet f.
func (s *Solid) Area(f int32) float64 {
	area, _ := s.Moments(f)
	return area
}

// Moments gives the area of facet f and its centre of gravity.
func (s *Solid) Moments(f int32) (area float64, centre r3.Vec) {
	facet := &s.Facets[f]
	normal, origin := facet.Plane.Normal(), s.Corner(f).Float()
	for h := facet.First; h < facet.End; h++ {
		from, to := s.Ends(h)
		a, b := r3.Sub(from.Float(), origin), r3.Sub(to.Float(), origin)
		wedge := r3.Dot(normal, r3.Cross(a, b)) / 2
		area, centre = area+wedge, r3.Add(centre, r3.Scale(wedge/3, r3.Add(a, b)))
	}
	if area <= 0 {
		return 0, origin
	}
	return area, r3.Add(origin, r3.Scale(1/area, centre))
}

// FaceArea is the area of all facets of a face.
func (s *Solid) FaceArea(face int32) (area float64) {
	for _, f := range s.FacetsOf(face) {
		area += s.Area(f)
	}
	return area
}

// AllFacets lists 0, 1, 2 and so on.
func (s *Solid) AllFacets() []int32 { return NewSets(len(s.Facets)) }

// EstimateVolume is Volume in floats, with a bound on the error.
func (s *Solid) EstimateVolume(facets []int32) (volume, doubt float64) {
	origin := s.Corner(facets[0]).Float()
	for _, f := range facets {
		apex := r3.Sub(s.Corner(f).Float(), origin)
		for h := s.Facets[f].First; h < s.Facets[f].End; h++ {
			from, to := s.Ends(h)
			a, b := r3.Sub(from.Float(), origin), r3.Sub(to.Float(), origin)
			volume += r3.Dot(apex, r3.Cross(a, b)) / 6
			size := math.Sqrt(max(r3.Norm2(a), r3.Norm2(b), r3.Norm2(apex)))
			doubt += 1e-14*size*size*(size+math.Abs(origin.X)+math.Abs(origin.Y)+math.Abs(origin.Z)) + 1e-15*math.Abs(volume)
		}
	}
	return volume, doubt
}

// RoughVolume is EstimateVolume for the whole solid.
func (s *Solid) RoughVolume() float64 {
	volume, _ := s.EstimateVolume(s.AllFacets())
	return volume
}

// Volume is what closed shells of facets enclose; negative for a cavity.
func (s *Solid) Volume(facets []int32) *big.Rat {
	// Terms with one denominator are added as integers; most parts have few denominators.
	place := map[exact.Int]int{}
	var terms []exact.Ratio
	for _, f := range facets {
		apex := s.Corner(f)
		for h := s.Facets[f].First; h < s.Facets[f].End; h++ {
			a, b := s.Ends(h)
			if a == apex || b == apex {
				continue
			}
			term := exact.Ratio{Num: apex.X.Dot(a.X.Cross(b.X)), Den: apex.W.Mul(a.W).Mul(b.W)}.Reduced()
			if i, seen := place[term.Den]; seen {
				terms[i].Num = terms[i].Num.Add(term.Num)
			} else {
				place[term.Den] = len(terms)
				terms = append(terms, term)
			}
		}
	}
	sum := exact.Sum(terms)
	return sum.Quo(sum, big.NewRat(6, 1))
}

// Extremes are the points lowest and highest along a direction.
func (s *Solid) Extremes(direction exact.Vec) (low, high *exact.Point) {
	low, high = s.Points[0], s.Points[0]
	floor := exact.NewPlane(direction, low)
	ceiling := floor
	for _, p := range s.Points {
		if floor.Side(p) < 0 {
			low, floor = p, exact.NewPlane(floor.N, p)
		} else if ceiling.Side(p) > 0 {
			high, ceiling = p, exact.NewPlane(ceiling.N, p)
		}
	}
	return low, high
}

// Bounds is the smallest box that holds s.
func (s *Solid) Bounds() r3.Box {
	low, high := s.Points[0].F, s.Points[0].F
	for _, p := range s.Points {
		for k, x := range p.F {
			low[k], high[k] = min(low[k], x), max(high[k], x)
		}
	}
	return r3.Box{Min: Vector(low), Max: Vector(high)}
}

// Vector converts coordinates.
func Vector(p [3]float64) r3.Vec { return r3.Vec{X: p[0], Y: p[1], Z: p[2]} }

// Coordinates converts a vector.
func Coordinates(v r3.Vec) [3]float64 { return [3]float64{v.X, v.Y, v.Z} }

// BitLen is the length of the longest number in s.
func (s *Solid) BitLen() (bits int) {
	for _, p := range s.Points {
		bits = max(bits, p.BitLen())
	}
	for _, f := range s.Facets {
		bits = max(bits, f.Plane.BitLen())
	}
	return bits
}

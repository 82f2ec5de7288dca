package solid

import (
	"cmp"
	"math"
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// spoke is an edge seen from one end. Spokes in the same direction have overlapping ranges of bearing.
type spoke struct {
	to        int32
	low, high float64
}

// splitJunctions makes edges that overlap on a line share their ends. Wherever polygons close up
// but their corners differ, two edges of different lengths leave some point in the same direction.
func (s *stitcher) splitJunctions() {
	var spokes []spoke
	var pending []int32
	seenFrom := Unset(len(s.Points))
	var visits int32
	for p := range int32(len(s.Points)) {
		for pending = append(pending, p); len(pending) > 0; visits++ {
			hub := pending[len(pending)-1]
			pending, spokes = pending[:len(pending)-1], spokes[:0]
			for h := s.leaving[hub]; h != None; h = s.sibling[h] {
				for _, other := range [2]int32{s.target(h), s.halves[s.previous[h]].Origin} {
					if seenFrom[other] != visits {
						seenFrom[other] = visits
						spokes = append(spokes, s.spoke(hub, other))
					}
				}
			}
			if near, far, found := s.overlap(hub, spokes); found {
				s.split(hub, near, far)
				pending = append(pending, far, near, hub)
			}
		}
	}
}

func (s *stitcher) spoke(hub, to int32) spoke {
	a, b := &s.Points[hub].F, &s.Points[to].F
	x, y, z := b[0]-a[0], b[1]-a[1], b[2]-a[2]
	length := math.Abs(x) + math.Abs(y) + math.Abs(z)
	doubt := 1e-14 * (length + math.Abs(a[0]) + math.Abs(a[1]) + math.Abs(a[2]))
	if length <= doubt {
		return spoke{to, -2, 2}
	}
	bearing := 0.9171*x + 0.5437*y + 0.2293*z
	return spoke{to, (bearing - doubt) / length, (bearing + doubt) / length}
}

func (s *stitcher) overlap(hub int32, spokes []spoke) (near, far int32, found bool) {
	sorted := len(spokes) > 10
	if sorted {
		slices.SortFunc(spokes, func(a, b spoke) int { return cmp.Compare(a.low, b.low) })
	}
	centre := s.Points[hub]
	for i, one := range spokes {
		for _, other := range spokes[i+1:] {
			if sorted && other.low > one.high {
				break
			} else if other.low > one.high || one.low > other.high {
				continue
			}
			p, q := s.Points[one.to], s.Points[other.to]
			if way := centre.Compare(p); way == centre.Compare(q) && exact.Collinear(centre, p, q) {
				if p.Compare(q) == way {
					return one.to, other.to, true
				}
				return other.to, one.to, true
			}
		}
	}
	return None, None, false
}

// split puts middle into every half-edge between a and b.
func (s *stitcher) split(a, middle, b int32) {
	for _, ends := range [2][2]int32{{a, b}, {b, a}} {
		for h := s.leaving[ends[0]]; h != None; h = s.sibling[h] {
			if s.target(h) != ends[1] {
				continue
			}
			added := int32(len(s.halves))
			s.halves = append(s.halves, HalfEdge{Origin: middle, Twin: None, Facet: s.halves[h].Facet})
			s.previous, s.sibling = append(s.previous, None), append(s.sibling, s.leaving[middle])
			s.leaving[middle] = added
			s.link(added, s.halves[h].Next)
			s.link(h, added)
		}
	}
}

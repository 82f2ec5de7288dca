package outline

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// widestGap is the widest gap between loose ends that Chain closes, in mm.
const widestGap = 0.1

// junction is a place where strands end.
type junction struct {
	at      r2.Vec
	strands []*strand // a closed one twice
	merged  *junction
}

type strand struct {
	path Path
	ends [2]*junction
	used bool
}

// Chain joins paths end to end, across small gaps and in either direction, and
// drops repeats. It gives the runs that take part in a closed outline, and
// those that lead nowhere.
func Chain(paths []Path) (closed, loose []Path) {
	if len(paths) == 0 {
		return nil, nil
	}
	size := r2.Norm(Outline{{Paths: paths}}.Bounds().Size())
	var strands []*strand
	var junctions []*junction
	for _, p := range paths {
		s := &strand{path: p, ends: [2]*junction{{at: p.Start()}, {at: p.End()}}}
		strands, junctions = append(strands, s), append(junctions, s.ends[:]...)
	}
	// Narrow gaps first, and then only between loose ends, so that fine detail is not pulled together.
	for _, share := range [...]float64{1e-4, 1e-2, 1e-1, 1} {
		reach := share * min(widestGap, size/100)
		mergeNear(junctions, reach)
		strands = connect(strands, reach)
		junctions = slices.DeleteFunc(junctions, func(j *junction) bool { return j.merged != nil || len(j.strands) != 1 })
	}
	dangling := prune(junctions)
	for _, s := range strands {
		if !s.used {
			if run := s.follow(dangling); dangling[s] {
				loose = append(loose, run)
			} else {
				closed = append(closed, run)
			}
		}
	}
	return closed, loose
}

// mergeNear merges each junction into the nearest earlier one within reach.
func mergeNear(junctions []*junction, reach float64) {
	kept := map[[2]int64][]*junction{}
	for _, j := range junctions {
		x, y := int64(math.Floor(j.at.X/reach)), int64(math.Floor(j.at.Y/reach))
		nearest := reach
		for i := range int64(9) {
			for _, other := range kept[[2]int64{x - 1 + i%3, y - 1 + i/3}] {
				if distance := r2.Norm(r2.Sub(j.at, other.at)); distance <= nearest {
					j.merged, nearest = other, distance
				}
			}
		}
		if j.merged == nil {
			kept[[2]int64{x, y}] = append(kept[[2]int64{x, y}], j)
		}
	}
}

// connect lists the strands at their junctions, without specks and repeats.
func connect(strands []*strand, reach float64) []*strand {
	for _, s := range strands {
		for i, end := range s.ends {
			if end.merged != nil {
				s.ends[i] = end.merged
			}
			s.ends[i].strands = nil
		}
	}
	return slices.DeleteFunc(strands, func(s *strand) bool {
		if s.ends[0] == s.ends[1] && r2.Norm(s.path.Bounds().Size()) <= 2*reach || s.isRepeat(reach) {
			return true
		}
		for _, end := range s.ends {
			end.strands = append(end.strands, s)
		}
		return false
	})
}

func (s *strand) isRepeat(reach float64) bool {
	const mostCompared = 16 // keeps a drawing with everything at one point linear
	near := func(a, b r2.Vec) bool { return r2.Norm(r2.Sub(a, b)) <= reach }
	others := s.ends[0].strands
	return slices.ContainsFunc(others[:min(len(others), mostCompared)], func(other *strand) bool {
		return other.ends == s.ends && near(s.path.at(0.3), other.path.at(0.3)) ||
			other.ends == [2]*junction{s.ends[1], s.ends[0]} && near(s.path.at(0.3), other.path.at(0.7))
	})
}

// prune finds the strands that lead only to loose ends.
func prune(looseEnds []*junction) map[*strand]bool {
	dangling, lost := map[*strand]bool{}, map[*junction]int{}
	for queue := looseEnds; len(queue) > 0; queue = queue[1:] {
		for _, s := range queue[0].strands {
			if dangling[s] {
				continue
			}
			dangling[s] = true
			for _, end := range s.ends {
				if lost[end]++; len(end.strands)-lost[end] == 1 {
					queue = append(queue, end)
				}
			}
		}
	}
	return dangling
}

// follow extends a strand both ways for as long as there is one way to go.
func (s *strand) follow(dangling map[*strand]bool) Path {
	s.used = true
	onward := func(at *junction) (run Path) {
		for {
			var ways []*strand
			for _, other := range at.strands {
				if dangling[other] == dangling[s] {
					if ways = append(ways, other); len(ways) > 2 {
						return run
					}
				}
			}
			i := slices.IndexFunc(ways, func(other *strand) bool { return !other.used })
			if i < 0 {
				return run
			}
			next := ways[i]
			if next.used = true; next.ends[0] == at {
				run, at = append(run, next.stretched()...), next.ends[1]
			} else {
				run, at = append(run, next.stretched().Reversed()...), next.ends[0]
			}
		}
	}
	after := onward(s.ends[1])
	return slices.Concat(onward(s.ends[0]).Reversed(), s.stretched(), after)
}

// stretched is the strand's path with its ends at its junctions.
func (s *strand) stretched() Path {
	return s.path.startingAt(s.ends[0].at).Reversed().startingAt(s.ends[1].at).Reversed()
}

func (p Path) startingAt(start r2.Vec) Path {
	if r2.Norm(r2.Sub(start, p.Start())) < 1e-9 {
		return p
	}
	p = slices.Clone(p)
	switch first := p[0].(type) {
	case Line:
		p[0] = Line{start, first.To}
	case Bezier:
		p[0] = Bezier{start, first[1], first[2], first[3]}
	case Arc:
		if !isCircular(first) || math.Abs(first.Sweep) > 1.5*math.Pi {
			return slices.Insert(p, 0, Segment(Line{start, p.Start()}))
		}
		p[0] = Bulge(start, first.at(1), first.Sweep*math.Copysign(1, r2.Cross(first.U, first.V)))
	}
	return p
}

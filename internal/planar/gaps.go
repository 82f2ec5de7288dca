package planar

import "slices"

// CloseGaps adds fans wherever triangles do not end on the loops that they should cover. The fans may have no area.
func CloseGaps(triangles [][3]int32, segments []Segment) [][3]int32 {
	owed := make(map[[2]int32]int, 3*len(triangles))
	owe := func(from, to int32) { owed[[2]int32{from, to}]++; owed[[2]int32{to, from}]-- }
	for _, s := range segments {
		owe(s.From, s.To)
	}
	for _, t := range triangles {
		owe(t[1], t[0])
		owe(t[2], t[1])
		owe(t[0], t[2])
	}
	var open [][2]int32
	for edge, count := range owed {
		for range count {
			open = append(open, edge)
		}
	}
	slices.SortFunc(open, func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
	for len(open) > 0 {
		hub := open[0][0]
		for at := hub; ; {
			i := slices.IndexFunc(open, func(edge [2]int32) bool { return edge[0] == at })
			if at != hub && open[i][1] != hub {
				triangles = append(triangles, [3]int32{hub, at, open[i][1]})
			}
			at = open[i][1]
			if open = slices.Delete(open, i, i+1); at == hub {
				break
			}
		}
	}
	return triangles
}

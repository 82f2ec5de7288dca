package solid

// FaceAcross is the face on the other side of half-edge h.
func (s *Solid) FaceAcross(h int32) int32 { return s.Facets[s.Across(h)].Face }

// Rims lists the loops of half-edges round a set of facets, which is on their left.
func (s *Solid) Rims(facets []int32, inside func(f int32) bool) (rims [][]int32) {
	traced := map[int32]bool{}
	for _, f := range facets {
		for start := s.Facets[f].First; start < s.Facets[f].End; start++ {
			if inside(s.Across(start)) || traced[start] {
				continue
			}
			var rim []int32
			for h := start; !traced[h]; {
				rim, traced[h] = append(rim, h), true
				for h = s.Halves[h].Next; inside(s.Across(h)); {
					h = s.Turn(h)
				}
			}
			rims = append(rims, rim)
		}
	}
	return rims
}

// Borders lists the chains of half-edges along which a face meets one other face.
func (s *Solid) Borders(face int32) (chains [][]int32) {
	for _, rim := range s.Rims(s.FacetsOf(face), func(f int32) bool { return s.Facets[f].Face == face }) {
		start := 0
		for start < len(rim) && s.FaceAcross(rim[start]) == s.FaceAcross(rim[len(rim)-1]) {
			start++
		}
		for i := range rim {
			h := rim[(start+i)%len(rim)]
			if i == 0 || s.FaceAcross(h) != s.FaceAcross(rim[(start+i-1)%len(rim)]) {
				chains = append(chains, nil)
			}
			chains[len(chains)-1] = append(chains[len(chains)-1], h)
		}
	}
	return chains
}

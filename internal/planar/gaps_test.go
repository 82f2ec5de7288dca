package planar

import (
	"maps"
	"slices"
	"testing"
)

func TestGapsAreClosed(t *testing.T) {
	// A square of which only half is covered, and a loop that has turned over and is not covered at all.
	var segments []Segment
	balance := map[[2]int32]int{}
	for _, loop := range [][]int32{{0, 1, 2, 3}, {4, 6, 5}} {
		for i, from := range loop {
			to := loop[(i+1)%len(loop)]
			segments = append(segments, Segment{From: from, To: to})
			balance[[2]int32{from, to}]++
			balance[[2]int32{to, from}]--
		}
	}
	for _, corners := range CloseGaps([][3]int32{{0, 1, 2}}, segments) {
		for i, from := range corners {
			balance[[2]int32{from, corners[(i+1)%3]}]--
			balance[[2]int32{corners[(i+1)%3], from}]++
		}
	}
	if slices.Max(slices.Collect(maps.Values(balance))) != 0 {
		t.Errorf("edges are left open: %v", balance)
	}
}

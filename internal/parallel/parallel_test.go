package parallel

import (
	"slices"
	"testing"
)

func TestChunksComeBackInOrder(t *testing.T) {
	got, err := Chunks(t.Context(), 10, 3, func(_ *struct{}, from, to int) [2]int { return [2]int{from, to} })
	if want := [][2]int{{0, 3}, {3, 6}, {6, 9}, {9, 10}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "fault" {
			t.Errorf("recovered %v", cause)
		}
	}()
	Do(func() {}, func() { panic("fault") })
}

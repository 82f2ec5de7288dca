package main

import (
	"math"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/pushpull3d/pushpull/design"
)

// BenchmarkAgainstOpenSCAD times both programs, as whole processes, on the same organiser.
func BenchmarkAgainstOpenSCAD(b *testing.B) {
	if _, err := exec.LookPath("openscad"); err != nil {
		b.Skip("openscad is not installed")
	}
	ourFile, theirFile := filepath.Join(b.TempDir(), "ours.stl"), filepath.Join(b.TempDir(), "theirs.stl")
	timed := func(program string, arguments ...string) float64 {
		start := time.Now()
		if said, err := exec.Command(program, arguments...).CombinedOutput(); err != nil {
			b.Fatalf("%v: %s", err, said)
		}
		return time.Since(start).Seconds() * 1000
	}
	ours, theirs := math.Inf(1), math.Inf(1)
	for b.Loop() {
		ours = min(ours, timed("pushpull", "export", "organiser", "-o", ourFile))
		theirs = min(theirs, timed("openscad", "--export-format", "binstl", "-o", theirFile, "testdata/organiser.scad"))
	}
	if got, want := volumeOf(b, ourFile), volumeOf(b, theirFile); math.Abs(got/want-1) > 1e-4 {
		b.Fatalf("the parts differ: %g mm³ against %g", got, want)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ours, "best-ms")
	b.ReportMetric(theirs, "openscad-best-ms")
	b.ReportMetric(ours/theirs, "ratio")
}

func volumeOf(b *testing.B, path string) float64 {
	d, err := design.Open(path)
	if err != nil {
		b.Fatal(err)
	}
	s, err := d.Solid(b.Context())
	if err != nil {
		b.Fatal(err)
	}
	return s.VolumeEstimate()
}

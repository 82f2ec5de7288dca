package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pushpull3d/pushpull/design"
)

// BenchmarkCheckTruss is all that check does after the start of its process, for 999 constraints.
func BenchmarkCheckTruss(b *testing.B) {
	path := filepath.Join(b.TempDir(), "truss.pushpull")
	if err := os.WriteFile(path, truss(500), 0o600); err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		if run([]string{"check", path, "--json"}, &terminal{b.Context(), io.Discard, os.Stderr}) != 0 {
			b.FailNow()
		}
	}
}

// truss is a design with a strip of triangles, drawn a little off.
func truss(n int) []byte {
	var points []string
	constraints := []string{`{"id": "pin", "kind": "fix", "on": ["p0"]}`, `{"id": "level", "kind": "horizontal", "on": ["p0", "p2"]}`}
	for i := range n {
		points = append(points, fmt.Sprintf(`"p%d": [%v, %v]`, i, 5*float64(i)+0.3*math.Sin(float64(i)), float64(i%2*8)+0.3*math.Sin(float64(3*i))))
		for back, length := range []string{"sqrt(89)", "10"}[:min(i, 2)] {
			constraints = append(constraints, fmt.Sprintf(`{"id": "d%d_%d", "kind": "distance", "on": ["p%d", "p%d"], "value": %q}`, back, i, i-1-back, i, length))
		}
	}
	return fmt.Appendf(nil, `{"pushpull": 1, "steps": [{"id": "s", "op": "sketch", "plane": "xy", "points": {%s}, "constraints": [%s]}]}`,
		strings.Join(points, ",\n"), strings.Join(constraints, ",\n"))
}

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

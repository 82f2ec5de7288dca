package export_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/export"
	"github.com/pushpull3d/pushpull/internal/mesh"
	mt "github.com/pushpull3d/pushpull/internal/mesh/meshtest"
)

type stepCase struct {
	name                     string
	mesh                     mesh.Mesh
	solids, cylinders, cones int
	volume                   float64 // of the true surfaces; 0 for that of the facets
}

func stepCases() []stepCase {
	rod := func(x float64, sides int) mesh.Mesh {
		return mt.Mapped(mt.Prism(mt.Arc(r2.Vec{X: x, Y: 10}, 4, 180/float64(sides), 360/float64(sides), sides), 6), func(p r3.Vec) r3.Vec { p.Z += 7; return p })
	}
	block := mt.Cube(0, 0, 0, 20)
	countersunk := mt.Lathe([]r2.Vec{{X: 2}, {X: 9}, {X: 9, Y: 5}, {X: 4, Y: 5}, {X: 2, Y: 3}}, 32)
	return []stepCase{
		{name: "countersunk", mesh: countersunk, solids: 1, cylinders: 2, cones: 1, volume: math.Pi * (405 - 12 - 56.0/3)},
		{name: "upside down", mesh: mt.Mapped(countersunk, func(p r3.Vec) r3.Vec { return r3.Vec{X: p.X, Y: -p.Y, Z: -p.Z} }), solids: 1, cylinders: 2, cones: 1, volume: math.Pi * (405 - 12 - 56.0/3)},
		{name: "round cavity", mesh: mt.Merge(block, mt.Inverted(rod(10, 24))), solids: 1, cylinders: 1, volume: 8000 - 96*math.Pi},
		{name: "circle would break out", mesh: mt.Merge(block, mt.Inverted(rod(3.99, 24))), solids: 1},
		{name: "boss cut by a block", mesh: mt.Merge(block, rod(20, 24)), solids: 1},
		{name: "two bodies", mesh: mt.Merge(block, rod(40, 6)), solids: 2},
		{name: "torus", mesh: mt.Torus(12, 12), solids: 1},
	}
}

func (c stepCase) write(t *testing.T) (file []byte, volume float64) {
	s, _, err := brep.FromMesh(t.Context(), c.mesh.Points, c.mesh.Triangles, 0)
	must(t, err)
	var b bytes.Buffer
	must(t, export.STEP(&b, s, awkwardName))
	if err := export.STEP(fullDisk{}, s, ""); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("on a full disk: %v", err)
	}
	if c.volume == 0 {
		return b.Bytes(), s.VolumeEstimate()
	}
	return b.Bytes(), c.volume
}

func TestSTEPUsesEveryEdgeOnceEachWay(t *testing.T) {
	edge, use := regexp.MustCompile(`(#\d+)=EDGE_CURVE`), regexp.MustCompile(`ORIENTED_EDGE\('',\*,\*,(#\d+,\.[TF]\.)\)`)
	for _, c := range stepCases() {
		data, _ := c.write(t)
		file, uses := string(data), map[string]int{}
		for _, match := range use.FindAllStringSubmatch(file, -1) {
			uses[match[1]]++
		}
		for _, match := range edge.FindAllStringSubmatch(file, -1) {
			if uses[match[1]+",.T."] != 1 || uses[match[1]+",.F."] != 1 {
				t.Errorf("%s: edge %s is not used once each way", c.name, match[1])
			}
		}
		if cylinders, cones := strings.Count(file, "CYLINDRICAL_SURFACE"), strings.Count(file, "CONICAL_SURFACE"); len(uses) == 0 || cylinders != c.cylinders || cones != c.cones {
			t.Errorf("%s: %d edges, %d cylinders and %d cones", c.name, len(uses)/2, cylinders, cones)
		}
	}
}

func TestSTEPOpensInFreeCAD(t *testing.T) {
	freecad, err := exec.LookPath("freecadcmd")
	if err != nil {
		t.Skip("FreeCAD is not installed")
	}
	folder, cases := t.TempDir(), stepCases()
	volumes := make([]float64, len(cases))
	for i, c := range cases {
		var file []byte
		file, volumes[i] = c.write(t)
		must(t, os.WriteFile(filepath.Join(folder, fmt.Sprint(i, ".step")), file, 0o600))
	}
	script := fmt.Sprintf(`import Part
with open('facts', 'w') as facts:
    for i in range(%d):
        s = Part.read(f'{i}.step')
        print(s.isValid(), len(s.Solids), s.Volume, file=facts)
`, len(cases))
	must(t, os.WriteFile(filepath.Join(folder, "read.py"), []byte(script), 0o600))
	command := exec.CommandContext(t.Context(), freecad, "read.py")
	command.Dir, command.Env = folder, append(os.Environ(), "HOME="+folder)
	must(t, command.Run())
	facts, err := os.ReadFile(filepath.Join(folder, "facts"))
	must(t, err)
	lines := bytes.NewReader(facts)
	for i, c := range cases {
		var valid bool
		var solids int
		var volume float64
		_, err := fmt.Fscan(lines, &valid, &solids, &volume)
		if err != nil || !valid || solids != c.solids || math.Abs(volume/volumes[i]-1) > 1e-6 {
			t.Errorf("%s: valid %v, %d solids, volume %g, want %g; %v", c.name, valid, solids, volume, volumes[i], err)
		}
	}
}

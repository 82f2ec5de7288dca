package export_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/export"
	"github.com/pushpull3d/pushpull/tessellate"
)

func Example() {
	points := []r3.Vec{{}, {X: 10}, {Y: 10}, {Z: 10}}
	part, _, err := brep.FromMesh(context.Background(), points, [][3]int32{{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}}, 0)
	if err != nil {
		log.Fatal(err)
	}
	mesh, err := tessellate.Round(part)
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := export.STL(&file, mesh); err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(mesh.Triangles), "triangles in", file.Len(), "bytes")
	// Output: 4 triangles in 284 bytes
}

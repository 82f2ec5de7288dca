package tessellate_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/sketch2d"
	"github.com/pushpull3d/pushpull/tessellate"
)

func Example() {
	var sketch sketch2d.Sketch
	sketch.AddCircle("rim", sketch.AddPoint("", sketch2d.Near(0), sketch2d.Near(0)), sketch2d.Near(10))
	outline, err := sketch.Profile(12)
	if err != nil {
		log.Fatal(err)
	}
	coin, err := brep.Extrude("coin", outline, brep.XY(), big.NewRat(2, 1))
	if err != nil {
		log.Fatal(err)
	}
	mesh, err := tessellate.Round(coin)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(mesh.Points), "points,", len(mesh.Triangles), "triangles,", len(tessellate.Still(coin).Edges), "edges to draw")
	// Output: 24 points, 44 triangles, 24 edges to draw
}

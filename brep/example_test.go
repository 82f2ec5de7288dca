package brep_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// A frame's window is narrowed by pushing one of its sides.
func Example() {
	var sketch sketch2d.Sketch
	n := sketch2d.Near
	sketch.AddRectangle("edge", n(0), n(0), n(30), n(20))
	sketch.AddRectangle("window", n(5), n(5), n(20), n(10))
	outline, err := sketch.Profile(0)
	if err != nil {
		log.Fatal(err)
	}
	frame, err := brep.Extrude("frame", outline, brep.XY(), big.NewRat(3, 1))
	if err != nil {
		log.Fatal(err)
	}

	side, _ := frame.FaceNamed("frame.window.left")
	drag, err := frame.Push(brep.Push{Faces: []brep.FaceID{side}})
	if err != nil {
		log.Fatal(err)
	}
	lowest, _ := drag.Limits()
	fmt.Printf("at %s mm %s\n", lowest.Distance.RatString(), lowest.Reason)

	narrower, err := drag.Apply(context.Background(), big.NewRat(1, 7))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(narrower.Volume().RatString(), "mm³")
	// Output:
	// at -5 mm face "frame.window.left" would meet "frame.edge.left"
	// 8430/7 mm³
}

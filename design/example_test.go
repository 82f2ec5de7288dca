package design_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/design"
)

func Example() {
	ctx := context.Background()
	d, err := design.Open("spacer")
	if err != nil {
		log.Fatal(err)
	}
	if d, err = d.Set("outside", "1in"); err != nil {
		log.Fatal(err)
	}
	// The top face is the handle of the parameter height, so pushing it changes that.
	if d, err = d.Push(ctx, "top", big.NewRat(5, 2), brep.Auto); err != nil {
		log.Fatal(err)
	}
	solid, err := d.Solid(ctx)
	if err != nil {
		log.Fatal(err)
	}
	height, _ := d.Value("height")
	fmt.Println(d.Name(), d.Parameters(), height, solid.Bounds().Size())
	// Output: Spacer [height outside screw shape flange allowance] 12.5 {25.4 25.4 12.5}
}

func ExampleDesign_Range() {
	ctx := context.Background()
	d, _ := design.Open("spacer")
	runs, _ := d.Range(ctx, "screw")
	fmt.Println(runs[0][0].FloatString(1), "to", runs[0][1].FloatString(1))

	d, _ = d.Set("screw", "10")
	_, err := d.Solid(ctx)
	fmt.Println(err)
	// Output:
	// 1.0 to 9.3
	// screw = 10 is too large: it can be 1 to 9.3. Cause: rule "wall": The wall around the hole would be under 1.2 mm (it needs outside / 2 - hole >= 1.2)
}

package sketch2d_test

import (
	"fmt"
	"log"

	"github.com/pushpull3d/pushpull/sketch2d"
)

func Example() {
	var s sketch2d.Sketch
	n := sketch2d.Near
	a, b, c := s.AddPoint("a", n(0), n(0)), s.AddPoint("b", n(38), n(1)), s.AddPoint("c", n(42), n(27))
	for _, constraint := range []sketch2d.Constraint{
		{Kind: sketch2d.Fix, On: []sketch2d.Element{a}},
		{Kind: sketch2d.Horizontal, On: []sketch2d.Element{a, b}},
		{ID: "x", Kind: sketch2d.Distance, On: []sketch2d.Element{a, b}, Value: n(40)},
		{ID: "y", Kind: sketch2d.Distance, On: []sketch2d.Element{b, c}, Value: n(30)},
		{ID: "z", Kind: sketch2d.Distance, On: []sketch2d.Element{a, c}, Value: n(50)},
	} {
		if _, err := s.Constrain(constraint); err != nil {
			log.Fatal(err)
		}
	}
	solved, err := s.Solve()
	if err != nil {
		log.Fatal(err)
	}
	u, v := solved.Coordinates(c)
	fmt.Println(u.Value().RatString(), v.Value().RatString(), solved.Diagnose().Freedom)

	err = solved.Replace(sketch2d.Constraint{ID: "z", Kind: sketch2d.Distance, On: []sketch2d.Element{a, c}, Value: n(80)})
	if err != nil {
		log.Fatal(err)
	}
	_, err = solved.Solve()
	fmt.Println(err)
	// Output:
	// 40 30 0
	// x, y and z cannot hold together: z is 80; it must be between 10 and 70
}

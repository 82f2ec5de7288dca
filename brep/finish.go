package brep

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/blend"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/hollow"
	"github.com/pushpull3d/pushpull/internal/sizing"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Blend says which edges to chamfer or round. Edges that are smooth already are left out of a rim.
type Blend struct {
	// Name starts the names of the new faces: NAME.FIRST+SECOND along an edge, NAME.corner and NAME.stop at its ends.
	Name string
	// Round asks for a fillet, whose size is its radius. A chamfer's size is measured along each face.
	Round bool
	Edges [][2]FaceID // all that lies between two faces
	Rims  []FaceID    // all round a face
	// Segments is the number of facets in a full circle; 0 keeps chords within 0.01 mm.
	Segments int
}

// Finish is a planned chamfer, fillet or hollow, with its size still free. It is safe for concurrent use.
type Finish struct {
	plan interface {
		Apply(ctx context.Context, size exact.Ratio) (*solid.Solid, error)
		Grid() int64
		Largest(ctx context.Context, fails int64, stop *sizing.Obstacle) (int64, *sizing.Obstacle, error)
	}
	// tooLarge is a size, in mm, that no part of these dimensions has room for.
	tooLarge float64
	// hopeless is the remedy when no size works.
	hopeless string
}

// Blend plans a chamfer or a fillet.
func (s *Solid) Blend(b Blend) (*Finish, error) {
	request := blend.Request{Name: b.Name, Round: b.Round, Segments: b.Segments}
	var err error
	if request.Rims, err = s.numbers(b.Rims); err != nil {
		return nil, err
	}
	for _, pair := range b.Edges {
		faces, err := s.numbers(pair[:])
		if err != nil {
			return nil, err
		}
		request.Edges = append(request.Edges, [2]int32(faces))
	}
	plan, err := guarded(func() (*blend.Plan, error) { return blend.New(s.body(), request) })
	if err != nil {
		return nil, err
	}
	// A fillet on a blunt edge can have a radius many times the part's size.
	return &Finish{plan, 128 * r3.Norm(s.Bounds().Size()), "this kind of edge or corner is not supported; choose other edges, or fewer at a time"}, nil
}

// Hollow plans taking out all but a wall, whose thickness is the size. The open faces get no wall.
// The inner faces are NAME.FACE.
func (s *Solid) Hollow(name string, open []FaceID) (*Finish, error) {
	faces, err := s.numbers(open)
	if err != nil {
		return nil, err
	}
	plan, err := guarded(func() (*hollow.Plan, error) { return hollow.New(s.body(), name, faces) })
	if err != nil {
		return nil, err
	}
	return &Finish{plan, r3.Norm(s.Bounds().Size()), "no wall is thin enough; open other faces, or none"}, nil
}

func (s *Solid) numbers(faces []FaceID) (numbers []int32, err error) {
	for _, face := range faces {
		if err := s.has(face); err != nil {
			return nil, err
		}
		numbers = append(numbers, int32(face))
	}
	return numbers, nil
}

// SizeError is a size that a Finish has no room for. The limit's distance is the largest size that works.
type SizeError struct {
	Size  *big.Rat
	Limit Limit
	// failing is the next size after the limit.
	failing float64
}

func (e *SizeError) Error() string {
	size, _ := e.Size.Float64()
	limit, _ := e.Limit.Distance.Float64()
	// A limit such as 4.99 is better understood from the round number that it stops short of.
	if math.Abs(math.Remainder(e.failing, 0.05)) < 1e-9 {
		return fmt.Sprintf("%.8g mm is too large: at %.8g mm %s; the largest that works is %.8g mm", size, e.failing, e.Limit.Reason, limit)
	}
	return fmt.Sprintf("%.8g mm is too large: %s; the largest that works is %.8g mm", size, e.Limit.Reason, limit)
}

// Apply makes the edit. If the size does not fit and a smaller one does, the error is a [*SizeError].
func (f *Finish) Apply(ctx context.Context, size *big.Rat) (*Solid, error) {
	if smallest := big.NewRat(1, f.plan.Grid()); size.Cmp(smallest) < 0 {
		return nil, fmt.Errorf("the size is too small to print; make it at least %g mm", 1/float64(f.plan.Grid()))
	}
	s, err := made(func() (*solid.Solid, error) { return f.plan.Apply(ctx, exact.FromRat(size)) })
	obstacle, blocked := errors.AsType[*sizing.Obstacle](err)
	if !blocked {
		return s, err
	}
	mm, _ := size.Float64()
	limit, err := f.limitUnder(ctx, min(mm, f.tooLarge), obstacle)
	if err != nil {
		return nil, err
	}
	largest, _ := limit.Distance.Float64()
	return nil, &SizeError{size, *limit, largest + 1/float64(f.plan.Grid())}
}

// Limit searches for the largest size that works, which takes several times as long as Apply.
func (f *Finish) Limit(ctx context.Context) (*Limit, error) {
	return f.limitUnder(ctx, f.tooLarge, &sizing.Obstacle{Reason: "the part is not large enough"})
}

func (f *Finish) limitUnder(ctx context.Context, fails float64, stop *sizing.Obstacle) (*Limit, error) {
	return guarded(func() (*Limit, error) {
		size, stop, err := f.plan.Largest(ctx, int64(math.Ceil(fails*float64(f.plan.Grid())-1e-6)), stop)
		if err != nil {
			return nil, err
		} else if size == 0 {
			return nil, fmt.Errorf("even at the smallest size %s: %s", stop.Reason, f.hopeless)
		}
		limit := &Limit{Distance: big.NewRat(size, f.plan.Grid()), Reason: stop.Reason}
		for _, face := range stop.Faces {
			limit.Faces = append(limit.Faces, FaceID(face))
		}
		return limit, nil
	})
}

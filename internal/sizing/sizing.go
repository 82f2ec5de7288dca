// Package sizing finds the largest size at which an operation works.
package sizing

import (
	"context"
	"errors"
)

// Obstacle is why a size does not fit.
type Obstacle struct {
	Reason string
	Faces  []int32
}

func (o *Obstacle) Error() string { return o.Reason }

// Largest bisects for the last size before fails, at which stop is in the way, and gives what is in the way of the next.
// The size is 0 if none works. An error of try that is no *Obstacle ends the search.
func Largest(ctx context.Context, fails int64, stop *Obstacle, try func(size int64) error) (int64, *Obstacle, error) {
	var works int64
	for fails-works > 1 && ctx.Err() == nil {
		size := (works + fails) / 2
		err := try(size)
		if obstacle, blocked := errors.AsType[*Obstacle](err); blocked {
			fails, stop = size, obstacle
		} else if err != nil {
			return 0, nil, err
		} else {
			works = size
		}
	}
	return works, stop, ctx.Err()
}

package model

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"sync"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/strictjson"
)

// snapshot is the saved solid, which stands in for the steps that it was built from.
type snapshot struct {
	steps int
	solid func() (*brep.Solid, error)
}

// readSnapshot gives nil unless the file has a snapshot of just what it now says.
func readSnapshot(root strictjson.Node, steps int) *snapshot {
	saved, ok := root.Get("snapshot")
	if !ok {
		return nil
	}
	written, hasDigest := saved.Get("digest")
	source, hasSolid := saved.Get("solid")
	if !hasDigest || !hasSolid || written.Text() != digest(root) {
		return nil
	}
	return &snapshot{steps, sync.OnceValues(func() (*brep.Solid, error) {
		solid := new(brep.Solid)
		if err := solid.UnmarshalJSON([]byte(source.Source())); err != nil {
			return nil, err
		}
		return solid, checkSize(solid)
	})}
}

// digest covers everything that bears on the solid, however the file is laid out.
func digest(root strictjson.Node) string {
	hash := sha256.New()
	for _, key := range []string{"pushpull", "segments", "parameters", "steps", "rules", "files"} {
		if value, ok := root.Get(key); ok {
			hash.Write([]byte(key))
			value.Canonical(hash)
		}
	}
	return "sha256:" + hex.EncodeToString(hash.Sum(nil))
}

// serves says whether the snapshot can start a build of steps, of which the first few are unchanged.
// It cannot if a later step needs one of the sketches that it skips.
func (s *snapshot) serves(steps []Step, unchanged int) bool {
	return unchanged >= s.steps && !mentions(steps[s.steps:], func(id SketchID) bool {
		return slices.ContainsFunc(steps[:s.steps], func(skipped Step) bool { return skipped.ID == string(id) })
	})
}

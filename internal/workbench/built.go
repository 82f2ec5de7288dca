package workbench

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/tessellate"
)

// Built is a part with all that a frame needs already worked out. It never changes.
// For a design without material, only Part is set.
type Built struct {
	*model.Part
	View   *tessellate.View
	Bounds r3.Box
	Volume float64     // mm³
	Faces  []brep.Face // by FaceID
}

func prepare(part *model.Part) *Built {
	b := &Built{Part: part}
	if s := part.Solid(); s != nil {
		b.View, b.Bounds, b.Volume = tessellate.Still(s), s.Bounds(), s.VolumeEstimate()
		b.Faces = make([]brep.Face, s.FaceCount())
		for id := range b.Faces {
			b.Faces[id] = s.Face(brep.FaceID(id))
		}
	}
	return b
}

// Find looks a face up by name, which is how a face is followed from one part to the next.
func (b *Built) Find(name string) (brep.FaceID, bool) {
	if b.Solid() == nil {
		return 0, false
	}
	return b.Solid().FaceNamed(name)
}

// Plain words an error for someone who never reads the design: a rule's own message, if it has one.
func Plain(err error) string {
	if broken, ok := errors.AsType[*model.RuleError](err); ok && broken.Message != "" {
		return Sentence(broken.Message)
	}
	return Sentence(err.Error())
}

// Reason is like Plain, for the text of a failed build: it leaves out the names of rules, steps and parameters.
func (b *Built) Reason(failure string) string {
	for _, rule := range b.Document().Rules() {
		if rule.Message != "" && strings.Contains(failure, strings.TrimSuffix(rule.Message, ".")) {
			return Sentence(rule.Message)
		}
	}
	for {
		place, cause, found := strings.Cut(failure, `": `)
		if kind, _, _ := strings.Cut(place, ` "`); !found || !slices.Contains([]string{"rule", "step", "parameter", "curve"}, kind) {
			return Sentence(failure)
		}
		failure = cause
	}
}

// Sentence gives text a capital and a full stop. A first word that is a file's name keeps its case.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	if word, _, _ := strings.Cut(text, " "); !strings.ContainsAny(word, "._/") && word != "pushpull" {
		first, size := utf8.DecodeRuneInString(text)
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	if strings.ContainsAny(text[len(text)-1:], ".?!") {
		return text
	}
	return text + "."
}

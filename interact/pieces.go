package interact

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/output"
	"github.com/pushpull3d/pushpull/internal/pieces"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// mostExported is how many pieces are written to files of their own at once.
const mostExported = 100

// census is the part's pieces, which are found in the background.
type census struct {
	lane         *background.Lane
	asked, built *workbench.Built
	pieces       []pieces.Piece
}

// follow says whether the pieces are those of the present part, and there are any.
func (s *census) follow(now *workbench.Built) bool {
	if now != s.asked && now.Solid() != nil {
		s.asked = now
		background.Run(s.lane, func(context.Context) ([]pieces.Piece, error) { return pieces.List(now.Solid()), nil },
			func(found []pieces.Piece, _ error) { s.built, s.pieces = now, found })
	}
	return s.built == now && len(s.pieces) > 0
}

// index is that of the piece that a face is on, or -1.
func (s *census) index(face brep.FaceID) int {
	return slices.IndexFunc(s.pieces, func(p pieces.Piece) bool { return p.Has(face) })
}

// rearrange adds a step that works on whole pieces, and calls done if that succeeds.
func (e *editor) rearrange(label string, op model.Op, done func()) {
	e.changeOrAsk(label, func(d *model.Document) (*model.Document, error) {
		return d.Append(model.Step{ID: d.NewID(op.Kind()), Op: op})
	}, done)
}

// changeOrAsk is change, but if a rule is in the way, such as one on the number of pieces, the user may give it up.
func (e *editor) changeOrAsk(label string, change func(*model.Document) (*model.Document, error), done func()) {
	e.bench.Do(workbench.Edit{Label: label, Make: e.bench.Changing(change), Done: func(err error) {
		if broken, ok := errors.AsType[*model.RuleError](err); ok {
			e.askToDrop(broken, func() {
				e.changeOrAsk(label, func(d *model.Document) (*model.Document, error) { return change(d.WithoutRule(broken.ID)) }, done)
			})
		} else if e.reportStep(err); err == nil {
			done()
		}
	}})
}

func (e *editor) askToDrop(broken *model.RuleError, drop func()) {
	e.dialog = func(c *ui.Context) {
		c.Dialog(ui.Dialog{
			Title: "A rule of this design is in the way", Width: 480, Cancel: e.closeDialog,
			Body: func(r *ui.Rect) {
				c.Paragraph(r, workbench.Plain(broken)+"\nWithout the rule, later changes are no longer checked against it.", ui.Style{})
			},
			Answers: []ui.Answer{{Label: "Remove the rule and go on", Do: func() { e.closeDialog(); drop() }}, {Label: "Cancel", Do: e.closeDialog}},
		})
	}
}

// piecePaths are names for some pieces that no file has yet.
func (e *editor) piecePaths(count int) (paths []string) {
	for n := 1; len(paths) < count; n++ {
		if path := fmt.Sprintf("%s-piece-%d%s", e.exportStem(), n, e.settings.Format); !exists(path) {
			paths = append(paths, path)
		}
	}
	return paths
}

func (e *editor) exportPiece(face brep.FaceID) {
	part, path := e.now().Part, e.piecePaths(1)[0]
	e.choose(&ui.FileChooser{
		Title: "Export this piece", Action: "Export", Saving: true, Folder: filepath.Dir(path), Name: filepath.Base(path),
		Endings: append(desktop.PrintFormats(), ".step", ".png"),
	}, func(path string) { e.writePieces(part, []brep.FaceID{face}, []string{path}) })
}

func (e *editor) exportEachPiece(all []pieces.Piece) {
	if len(all) > mostExported {
		e.report(fmt.Errorf("there are %d pieces, and at most %d are exported at once; export the whole part, and let the slicer separate them", len(all), mostExported))
		return
	}
	var faces []brep.FaceID
	for _, piece := range all {
		faces = append(faces, piece.Faces[0])
	}
	e.writePieces(e.now().Part, faces, e.piecePaths(len(all)))
}

// writePieces writes the piece that each face is on to a file of its own.
func (e *editor) writePieces(part *model.Part, faces []brep.FaceID, paths []string) {
	if problem := e.problem(); problem != nil {
		e.report(fmt.Errorf("the design does not build, so there is nothing sound to print: %w", problem))
		return
	}
	var warnings []string
	e.bench.Read("Writing the pieces", func(*model.Part) func() error {
		return func() error {
			for i, face := range faces {
				piece, _ := pieces.Part(part.Solid(), face)
				writer := output.NewPieceWriter(part, piece)
				if err := writer.Save(paths[i]); err != nil {
					return err
				}
				warnings = append(warnings, writer.Warnings()...)
			}
			return nil
		}
	}, func(err error) {
		if err != nil {
			e.tell("A file was not written", workbench.Plain(err))
			return
		}
		text := "Exported " + describe(paths[0], "to") + "."
		if len(paths) > 1 {
			text = fmt.Sprintf("Exported %d pieces, from %s.", len(paths), describe(paths[0], "on, to"))
		}
		for _, warning := range slices.Compact(warnings) {
			text += "\n" + workbench.Sentence(warning)
		}
		e.say(text)
	})
}

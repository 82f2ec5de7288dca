package main

import (
	"cmp"
	"math/big"
	"strconv"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/pieces"
	"github.com/pushpull3d/pushpull/internal/syntax"
	"github.com/pushpull3d/pushpull/tessellate"
)

type infoCommand struct {
	source    source
	reporting reporting
	printing  printing
}

func (c *infoCommand) declare(s *syntax.Syntax) {
	c.reporting.declare(s)
	c.printing.declare(s)
	c.source.declare(s)
}

type infoReport struct {
	Valid       bool    `json:"valid"`
	Bodies      int     `json:"bodies"`
	Genus       int     `json:"genus"`
	Volume      float64 `json:"volume"`
	VolumeExact string  `json:"volume_exact"`
	Size        triple  `json:"size"`
	Faces       int     `json:"faces"`
	Triangles   int     `json:"triangles"`
	printReport

	pieces []pieces.Piece // for the table, if there are several
}

func (c *infoCommand) run(t *terminal) error {
	printer, err := c.printing.printer()
	if err != nil {
		return err
	}
	part, err := c.source.part(t)
	if err != nil {
		return err
	}
	s := part.Solid()
	mesh, err := tessellate.Round(s)
	if err != nil {
		return err
	}
	defects, volume := s.Validate(), s.Volume()
	findings := infoReport{
		Valid: defects == nil, Bodies: s.BodyCount(), Genus: s.Genus(),
		Volume: expr.Float(volume), VolumeExact: volume.RatString(),
		Faces: s.FaceCount(), Triangles: len(mesh.Triangles), printReport: checkPrint(s, printer),
	}
	if findings.Bodies > 1 && !c.reporting.json {
		findings.pieces = pieces.List(s)
	}
	low, high := s.ExactBounds()
	for i := range findings.Size {
		findings.Size[i] = expr.Float(new(big.Rat).Sub(high[i], low[i]))
	}
	return cmp.Or(c.reporting.print(t.out, findings), defects)
}

func (r infoReport) table(t *table) {
	const longestExact, mostListed = 40, 12
	volume := rounded(r.Volume) + " mm³"
	if r.VolumeExact != rounded(r.Volume) && len(r.VolumeExact) <= longestExact {
		volume += " (exactly " + r.VolumeExact + ")"
	}
	t.row("valid", yesNo(r.Valid))
	t.row("size", r.Size.join(" × ")+" mm")
	t.row("volume", volume)
	t.row("bodies", strconv.Itoa(r.Bodies))
	for i, piece := range r.pieces[:min(len(r.pieces), mostListed)] {
		t.row("body "+strconv.Itoa(i+1), tripleOf(piece.Bounds.Size()).join(" × ")+" mm, from ("+tripleOf(piece.Bounds.Min).join(", ")+")")
	}
	t.row("genus", strconv.Itoa(r.Genus))
	t.row("faces", strconv.Itoa(r.Faces))
	t.row("triangles", strconv.Itoa(r.Triangles))
	r.printReport.table(t)
}

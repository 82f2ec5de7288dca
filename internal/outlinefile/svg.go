package outlinefile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/outline"
	"github.com/pushpull3d/pushpull/internal/xmlfile"
)

const pixelsPerMM = 96 / 25.4

// node is an SVG element. The whole tree is kept because a use may point anywhere.
type node struct {
	xmlfile.Element
	line     int
	children []*node
	declared declarations // read on first use
}

type svgReader struct {
	*artwork
	byID  map[string]*node
	sheet styleSheet
	// Whether any fill was white, and any was not.
	white, coloured bool
}

// scope is what an element inherits.
type scope struct {
	at       outline.Matrix
	viewport r2.Vec // what percentages refer to
	paint    paint
	depth    int
}

func (a *artwork) readSVG(data []byte) error {
	r, start, err := xmlfile.Open(data)
	if err != nil {
		return err
	}
	if start.Name.Local != "svg" {
		return fmt.Errorf("the file starts with <%.40s>, so it is not an SVG drawing; if it is a web page, download the drawing itself", start.Name.Local)
	}
	s := &svgReader{artwork: a, byID: map[string]*node{}, sheet: styleSheet{}}
	root, err := s.readNode(r, start)
	if err != nil {
		return err
	}
	page := s.page(root)
	page.paint = page.paint.with(s.declarations(root))
	if err := s.drawAll(root.children, page); err != nil {
		return err
	}
	if s.white && s.coloured {
		a.note("colours make no difference, so white shapes are solid too; to make holes of them, subtract them in the drawing program")
	}
	return nil
}

func (s *svgReader) readNode(r *xmlfile.Reader, e xmlfile.Element) (*node, error) {
	n := &node{Element: e, line: r.Line()}
	if id := e.Get("id"); id != "" && s.byID[id] == nil {
		s.byID[id] = n
	}
	if e.Name.Local == "style" {
		text, err := r.Text()
		s.sheet.add(text)
		return n, err
	}
	return n, r.Children(func(e xmlfile.Element) error {
		if err := s.spend(1, 0); err != nil || e.Name.Space != "" && e.Name.Space != n.Name.Space && e.Name.Space != "svg" {
			return err // an editor's own element is no part of the picture
		}
		child, err := s.readNode(r, e)
		n.children = append(n.children, child)
		return err
	})
}

// page maps the root's coordinates to mm, with the origin at the page's lower left.
func (s *svgReader) page(root *node) scope {
	width, height := root.Get("width"), root.Get("height")
	size := r2.Vec{X: parseLength(width, 0), Y: parseLength(height, 0)}
	box, hasBox := parseViewBox(root.Get("viewBox"))
	if natural := box.Size(); hasBox && (size.X <= 0 || size.Y <= 0) {
		size = r2.Scale(cmp.Or(max(size.X/natural.X, size.Y/natural.Y, 0), 1), natural)
	}
	scale := 1 / pixelsPerMM
	if s.fallbackUnit != 0 && !isPhysical(width) && !isPhysical(height) {
		scale = s.fallbackUnit
	}
	return scope{at: outline.Translation(0, -size.Y).Then(outline.Scaling(scale, -scale))}.entering(root, size)
}

// entering is the scope inside an svg or symbol element of that size.
func (c scope) entering(n *node, size r2.Vec) scope {
	box, ok := parseViewBox(n.Get("viewBox"))
	if c.viewport = size; !ok {
		return c
	}
	c.viewport = box.Size()
	x, y := size.X/c.viewport.X, size.Y/c.viewport.Y
	fit := n.Get("preserveAspectRatio")
	if strings.Contains(fit, "slice") {
		x, y = max(x, y), max(x, y)
	} else if !strings.Contains(fit, "none") {
		x, y = min(x, y), min(x, y)
	}
	align := func(axis string, slack float64) float64 {
		switch {
		case strings.Contains(fit, axis+"Min"):
			return 0
		case strings.Contains(fit, axis+"Max"):
			return slack
		}
		return slack / 2
	}
	shift := outline.Translation(align("x", size.X-x*c.viewport.X), align("Y", size.Y-y*c.viewport.Y))
	c.at = outline.Translation(-box.Min.X, -box.Min.Y).Then(outline.Scaling(x, y)).Then(shift).Then(c.at)
	return c
}

// point reads two attributes as lengths across and down.
func (c scope) point(n *node, x, y string) r2.Vec {
	return r2.Vec{X: parseLength(n.Get(x), c.viewport.X), Y: parseLength(n.Get(y), c.viewport.Y)}
}

func (c scope) movedTo(n *node) scope {
	p := c.point(n, "x", "y")
	c.at = outline.Translation(p.X, p.Y).Then(c.at)
	return c
}

// sizeOf takes each of width and height from the first element that has it.
func (c scope) sizeOf(outer, inner *node) r2.Vec {
	a, b := c.point(outer, "width", "height"), c.point(inner, "width", "height")
	box, _ := parseViewBox(inner.Get("viewBox"))
	return r2.Vec{X: cmp.Or(a.X, b.X, c.viewport.X, box.Size().X), Y: cmp.Or(a.Y, b.Y, c.viewport.Y, box.Size().Y)}
}

func (s *svgReader) drawAll(nodes []*node, c scope) error {
	for _, n := range nodes {
		if err := s.draw(n, c); err != nil {
			return err
		}
	}
	return nil
}

func (s *svgReader) draw(n *node, c scope) error {
	c.depth++
	if err := s.spend(1, c.depth); err != nil {
		return err
	}
	style := s.declarations(n)
	if style["display"] == "none" || isZero(style["opacity"]) {
		return nil
	}
	own, err := parseTransform(style["transform"])
	if err != nil {
		return n.blame(err)
	}
	c.at, c.paint = own.Then(c.at), c.paint.with(style)
	if strings.HasPrefix(style["clip-path"], "url") || strings.HasPrefix(style["mask"], "url") {
		s.note("clips and masks are ignored, so the shapes under them count in full")
	}
	switch n.Name.Local {
	case "g", "a":
		return s.drawAll(n.children, c)
	case "svg":
		return s.drawAll(n.children, c.movedTo(n).entering(n, c.sizeOf(n, n)))
	case "switch":
		if i := slices.IndexFunc(n.children, func(child *node) bool { return child.Name.Local != "foreignObject" }); i >= 0 {
			return s.draw(n.children[i], c)
		}
	case "use":
		return s.drawUse(n, c.movedTo(n))
	case "text", "flowRoot", "image", "foreignObject":
		s.skipped[n.Name.Local]++
	default:
		return s.drawShape(n, c)
	}
	return nil
}

func (n *node) blame(err error) error {
	return fmt.Errorf("line %d, <%.40s>: %w; save the drawing again as plain SVG", n.line, n.Name.Local, err)
}

func (s *svgReader) drawUse(n *node, c scope) error {
	id, inFile := strings.CutPrefix(n.GetAny("href"), "#")
	target := s.byID[id]
	switch {
	case !inFile || target == nil:
		s.skipped["use of something outside the file"]++
		return nil
	case target.Name.Local == "symbol" || target.Name.Local == "svg":
		c.paint = c.paint.with(s.declarations(target))
		return s.drawAll(target.children, c.entering(target, c.sizeOf(n, target)))
	}
	return s.draw(target, c)
}

func (s *svgReader) drawShape(n *node, c scope) error {
	paths, err := c.geometry(n)
	if err != nil {
		return n.blame(err)
	}
	// What a long attribute costs to read counts too, whatever comes of it.
	if err := s.spend((len(n.Get("d"))+len(n.Get("points")))/256+segmentCount(paths), 0); err != nil {
		return err
	}
	if c.paint.hidden || r2.Cross(c.at.X, c.at.Y) == 0 {
		return nil
	}
	shape := outline.Shape{Rule: c.paint.rule}
	for _, p := range paths {
		if c.paint.fills() && hasArea(p) {
			shape.Paths = append(shape.Paths, p.Mapped(c.at))
		} else if c.paint.stroked {
			s.stroke([]outline.Path{p}, c.at)
		}
	}
	if len(shape.Paths) > 0 {
		s.filled = append(s.filled, shape)
		s.white, s.coloured = s.white || c.paint.white, s.coloured || !c.paint.white
	}
	return nil
}

func segmentCount(paths []outline.Path) (count int) {
	for _, p := range paths {
		count += len(p)
	}
	return count
}

// hasArea is false for a line, also one that is drawn there and back.
func hasArea(p outline.Path) bool {
	first, straight := p[0].(outline.Line)
	return !straight || len(p) > 2 || len(p) == 2 && p[1] != outline.Line{From: first.To, To: first.From}
}

// geometry gives the paths of a basic shape, and none for any other element.
func (c scope) geometry(n *node) ([]outline.Path, error) {
	switch n.Name.Local {
	case "path":
		return parsePath(n.Get("d"))
	case "polyline", "polygon":
		if n.Get("points") == "" {
			return nil, nil
		}
		if n.Name.Local == "polygon" {
			return parsePath("M" + n.Get("points") + "Z")
		}
		return parsePath("M" + n.Get("points"))
	case "line":
		return []outline.Path{{outline.Line{From: c.point(n, "x1", "y1"), To: c.point(n, "x2", "y2")}}}, nil
	case "circle":
		radius := parseLength(n.Get("r"), r2.Norm(c.viewport)/math.Sqrt2)
		return ellipse(c.point(n, "cx", "cy"), r2.Vec{X: radius, Y: radius}), nil
	case "ellipse":
		return ellipse(c.point(n, "cx", "cy"), c.radii(n)), nil
	case "rect":
		return rectangle(c.point(n, "x", "y"), c.point(n, "width", "height"), c.radii(n)), nil
	}
	return nil, nil
}

// radii reads rx and ry, of which one alone stands for both.
func (c scope) radii(n *node) r2.Vec {
	r := c.point(n, "rx", "ry")
	if n.Get("rx") == "" {
		r.X = r.Y
	} else if n.Get("ry") == "" {
		r.Y = r.X
	}
	return r
}

func ellipse(centre, radii r2.Vec) []outline.Path {
	if radii.X <= 0 || radii.Y <= 0 {
		return nil
	}
	return []outline.Path{{outline.Ellipse(centre, radii.X, radii.Y)}}
}

func rectangle(corner, size, radii r2.Vec) []outline.Path {
	if size.X <= 0 || size.Y <= 0 {
		return nil
	}
	if radii = (r2.Vec{X: min(radii.X, size.X/2), Y: min(radii.Y, size.Y/2)}); radii.X <= 0 || radii.Y <= 0 {
		radii = r2.Vec{}
	}
	low, high := r2.Add(corner, radii), r2.Sub(r2.Add(corner, size), radii)
	var corners [4]outline.Path
	for i, centre := range [4]r2.Vec{high, {X: low.X, Y: high.Y}, low, {X: high.X, Y: low.Y}} {
		arc := outline.Ellipse(centre, radii.X, radii.Y)
		arc.Start, arc.Sweep = float64(i)*math.Pi/2, math.Pi/2
		corners[i] = outline.Path{arc}
	}
	var p outline.Path
	for i, arc := range corners {
		if radii.X > 0 {
			p = append(p, arc...)
		}
		p = append(p, outline.Line{From: arc.End(), To: corners[(i+1)%4].Start()})
	}
	return []outline.Path{p}
}

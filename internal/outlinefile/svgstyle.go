package outlinefile

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/profile"
)

// declarations are the CSS properties that decide whether and where something is drawn.
type declarations map[string]string

func isHeeded(property string) bool {
	switch property {
	case "fill", "fill-rule", "fill-opacity", "stroke", "display", "visibility", "opacity", "transform", "clip-path", "mask":
		return true
	}
	return false
}

func (d declarations) set(property, value string) {
	value = strings.ToLower(strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(value), "!important")))
	if property = strings.ToLower(strings.TrimSpace(property)); isHeeded(property) && value != "inherit" {
		d[property] = value
	}
}

func (d declarations) parse(text string) {
	for declaration := range strings.SplitSeq(text, ";") {
		if property, value, ok := strings.Cut(declaration, ":"); ok {
			d.set(property, value)
		}
	}
}

// styleSheet holds the rules of style elements by selector. Only simple ones
// ever match: *, tag, .class, tag.class and #id.
type styleSheet map[string]*rule

type rule struct {
	order int
	declarations
}

func (s styleSheet) add(css string) {
	var plain strings.Builder
	for css != "" {
		before, comment, _ := strings.Cut(css, "/*")
		plain.WriteString(before)
		_, css, _ = strings.Cut(comment, "*/")
	}
	for block := range strings.SplitSeq(plain.String(), "}") {
		selectors, body, _ := strings.Cut(block, "{")
		if strings.Contains(body, "{") {
			continue // an at-rule, such as the colours for a dark screen
		}
		declared := declarations{}
		declared.parse(body)
		for selector := range strings.SplitSeq(selectors, ",") {
			if selector = strings.TrimSpace(selector); s[selector] == nil {
				s[selector] = &rule{order: len(s), declarations: declarations{}}
			}
			maps.Copy(s[selector].declarations, declared)
		}
	}
}

// declarations applies attributes, then the style sheet from the least specific rule up, then the style attribute.
func (s *svgReader) declarations(n *node) declarations {
	if n.declared != nil {
		return n.declared
	}
	n.declared = declarations{}
	for _, a := range n.Attr {
		if a.Name.Space == "" {
			n.declared.set(a.Name.Local, a.Value)
		}
	}
	apply := func(prefix string, names ...string) {
		var rules []*rule
		for _, name := range names {
			if r := s.sheet[prefix+name]; r != nil {
				rules = append(rules, r)
			}
		}
		slices.SortFunc(rules, func(a, b *rule) int { return cmp.Compare(a.order, b.order) })
		for _, r := range rules {
			maps.Copy(n.declared, r.declarations)
		}
	}
	classes := strings.Fields(n.Get("class"))
	apply("", "*")
	apply("", n.Name.Local)
	apply(".", classes...)
	apply(n.Name.Local+".", classes...)
	apply("#", n.Get("id"))
	n.declared.parse(n.Get("style"))
	return n.declared
}

// paint is the inherited part of a style. Its zero value is SVG's default: filled, without a stroke.
type paint struct {
	unfilled, clear, white bool
	stroked, hidden        bool
	rule                   profile.FillRule
}

func (p paint) fills() bool { return !p.unfilled && !p.clear }

func (p paint) with(d declarations) paint {
	isNone := func(colour string) bool { return colour == "none" || colour == "transparent" }
	if colour, ok := d["fill"]; ok {
		p.unfilled = isNone(colour)
		p.white = slices.Contains([]string{"white", "#fff", "#ffffff", "rgb(255,255,255)"}, strings.ReplaceAll(colour, " ", ""))
	}
	if opacity, ok := d["fill-opacity"]; ok {
		p.clear = isZero(opacity)
	}
	if colour, ok := d["stroke"]; ok {
		p.stroked = !isNone(colour)
	}
	if visibility, ok := d["visibility"]; ok {
		p.hidden = visibility != "visible"
	}
	switch d["fill-rule"] {
	case "evenodd":
		p.rule = profile.EvenOdd
	case "nonzero":
		p.rule = profile.NonZero
	}
	return p
}

func isZero(text string) bool {
	x, ok := (&scanner{text: text}).number()
	return ok && x == 0
}

package expr

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// parser descends through the operators from the loosest to the tightest.
// After the first error the rest of the source is dropped, which ends every loop.
type parser struct {
	rest  string
	depth int
	err   error
}

func parse(source string) (node, error) {
	if len(source) > MaxLength {
		return nil, fmt.Errorf("an expression may be %d characters long at most; move pieces of it to derived parameters", MaxLength)
	}
	p := parser{rest: source}
	root := p.either()
	if p.skipSpace(); p.rest != "" {
		p.unexpected()
	}
	return root, p.err
}

func (p *parser) fail(err error) node {
	if p.err == nil {
		p.err = err
	}
	p.rest = ""
	return constant{}
}

func (p *parser) unexpected() node {
	switch {
	case p.rest == "":
		return p.fail(errors.New("it ends too soon; a value or a closing bracket is missing"))
	case p.rest[0] == '=':
		return p.fail(errors.New("write == to compare two values"))
	case p.rest[0] == ',':
		return p.fail(errors.New("a comma is out of place; write decimals with a point"))
	}
	return p.fail(fmt.Errorf("%.20q is out of place; an operator such as * may be missing, or the quotes around a 'text'", p.rest))
}

func (p *parser) skipSpace() { p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace) }

// word is the name that the rest starts with, if any.
func (p *parser) word() string {
	p.skipSpace()
	for i, r := range p.rest {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return p.rest[:i]
		}
	}
	return p.rest
}

// accept takes the first of the tokens that comes next.
func (p *parser) accept(tokens ...string) string {
	p.skipSpace()
	for _, token := range tokens {
		if strings.HasPrefix(p.rest, token) && (token[0] < 'a' || token[0] > 'z' || p.word() == token) {
			p.rest = p.rest[len(token):]
			return token
		}
	}
	return ""
}

func (p *parser) expect(token string) {
	if p.accept(token) == "" {
		p.unexpected()
	}
}

// nested guards the recursion.
func (p *parser) nested(read func() node) node {
	if p.depth == MaxDepth {
		return p.fail(fmt.Errorf("brackets may be nested %d deep at most", MaxDepth))
	}
	p.depth++
	defer func() { p.depth-- }()
	return read()
}

func (p *parser) either() node {
	left := p.both()
	for p.accept("or") != "" {
		left = choice{left, constant(OfBool(true)), apply(truth, p.both())}
	}
	return left
}

func (p *parser) both() node {
	left := p.negation()
	for p.accept("and") != "" {
		left = choice{left, apply(truth, p.negation()), constant(OfBool(false))}
	}
	return left
}

func (p *parser) negation() node {
	if p.accept("not") != "" {
		return apply(not, p.nested(p.negation))
	}
	return p.comparison()
}

// comparison reads a < b < c as a < b and b < c.
func (p *parser) comparison() node {
	operands := []node{p.chain(p.product, "+", "-")}
	var operators []string
	for {
		operator := p.accept("<=", ">=", "==", "!=", "<", ">")
		if operator == "" {
			break
		}
		operators, operands = append(operators, operator), append(operands, p.chain(p.product, "+", "-"))
	}
	if operators == nil {
		return operands[0]
	}
	return apply(compare(operators), operands...)
}

func (p *parser) product() node { return p.chain(p.signed, "*", "/") }

func (p *parser) chain(operand func() node, operators ...string) node {
	left := operand()
	for operator := p.accept(operators...); operator != ""; operator = p.accept(operators...) {
		left = apply(arithmetic(operator), left, operand())
	}
	return left
}

func (p *parser) signed() node {
	switch p.accept("-", "+") {
	case "-":
		return apply(numeric(negate), p.nested(p.signed))
	case "+":
		return p.nested(p.signed)
	}
	base := p.operand()
	if p.accept("^") != "" {
		return apply(numeric(power), base, p.nested(p.signed))
	}
	return base
}

func (p *parser) operand() node {
	name := p.word()
	switch {
	case name != "":
		p.rest = p.rest[len(name):]
		return p.named(name)
	case p.accept("(") != "":
		inner := p.nested(p.either)
		p.expect(")")
		return inner
	case p.accept("'") != "":
		return p.text()
	case p.rest != "" && (isDigit(p.rest[0]) || p.rest[0] == '.'):
		return p.number()
	}
	return p.unexpected()
}

func (p *parser) named(name string) node {
	switch {
	case p.accept("(") != "":
		var arguments []node
		for more := true; more; more = p.accept(",") != "" {
			arguments = append(arguments, p.nested(p.either))
		}
		p.expect(")")
		call, err := callOf(name, arguments)
		if err != nil {
			return p.fail(err)
		}
		return call
	case name == "true" || name == "false":
		return constant(OfBool(name == "true"))
	case name == "pi":
		return constant(OfFloat(math.Pi))
	}
	return parameter(name)
}

// text reads up to the closing quote. Two quotes stand for one.
func (p *parser) text() node {
	var pieces []string
	for more := true; more; p.rest, more = strings.CutPrefix(p.rest, "'") {
		piece, rest, closed := strings.Cut(p.rest, "'")
		if !closed {
			return p.fail(errors.New("the text lacks its closing '"))
		}
		pieces, p.rest = append(pieces, piece), rest
	}
	text := strings.Join(pieces, "'")
	if err := CheckText(text); err != nil {
		return p.fail(err)
	}
	return constant(OfText(text))
}

func (p *parser) number() node {
	rest := strings.TrimLeft(p.rest, ".0123456789")
	if len(rest) > 1 && (rest[0] == 'e' || rest[0] == 'E') {
		if exponent := strings.TrimLeft(rest[1:], "+-"); exponent != "" && isDigit(exponent[0]) {
			rest = strings.TrimLeft(exponent, "0123456789")
		}
	}
	r, err := parseDecimal(p.rest[:len(p.rest)-len(rest)])
	if err != nil {
		return p.fail(err)
	}
	p.rest = rest
	p.accept("°")
	if name := p.word(); name != "" {
		if unit := Unit(name); unit != nil {
			p.rest = p.rest[len(name):]
			r.Mul(r, unit)
		}
	}
	return constant(OfNumber(r))
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// CheckText refuses a text that is too long.
func CheckText(text string) error {
	if n := utf8.RuneCountInString(text); n > MaxText {
		return fmt.Errorf("the text has %d characters; shorten it to %d at most", n, MaxText)
	}
	return nil
}

// CheckName refuses a name that an expression could not mention.
func CheckName(name string) error {
	if slices.Contains([]string{"and", "or", "not", "true", "false", "pi"}, name) {
		return fmt.Errorf("%q already has a meaning in expressions; choose another name", name)
	}
	if p := (parser{rest: name}); name == "" || p.word() != name {
		return fmt.Errorf("%q cannot be a name; use letters, digits and _, and start with a letter", name)
	}
	return nil
}

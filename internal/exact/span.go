package exact

// Span is the displacement X/W without the floats of a Point, for sums that are used once.
type Span struct {
	X Vec
	W Int
}

// Span is p as a displacement from the origin. A nil point is no displacement.
func (p *Point) Span() Span {
	if p == nil {
		return Span{W: one}
	}
	return Span{p.X, p.W}
}

// Sub is s - t.
func (s Span) Sub(t Span) Span {
	a, b, w := commonDenominator(s.W, t.W)
	return Span{s.X.Times(a).Sub(t.X.Times(b)), w}
}

// Cross is s × t.
func (s Span) Cross(t Span) Span { return Span{s.X.Cross(t.X), s.W.Mul(t.W)} }

// Dot is s · t.
func (s Span) Dot(t Span) Ratio {
	product := s.X.Dot(t.X)
	if product.IsZero() {
		return Whole(0)
	}
	return Ratio{product, s.W.Mul(t.W)}
}

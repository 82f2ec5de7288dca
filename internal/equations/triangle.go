package equations

import "math"

// triangle is a block solved in closed form: a point at given distances from two
// others. The point stays on the side of them where it started.
type triangle struct {
	*state
	arms [2]arm
	tip  [2]int32 // variables
	side float64  // 0 if the three points started in line
}

type arm struct {
	*row
	length float64
	base   [2]int32
}

// newTriangle returns nil if the part is not of that form.
func (st *state) newTriangle(p part) *triangle {
	if len(p.rows) != 2 || len(p.unknowns) != 2 {
		return nil
	}
	t := &triangle{state: st}
	for k, i := range p.rows {
		r := &st.rows[i]
		span, ok := r.Function.(Span)
		if !ok {
			return nil
		}
		tip, base := [2]int32(r.variables), [2]int32(r.variables[2:])
		if st.unknownsAmong(tip, p) == 0 {
			tip, base = base, tip
		}
		if st.unknownsAmong(tip, p) != 2 || st.unknownsAmong(base, p) != 0 || k == 1 && tip != t.tip {
			return nil
		}
		t.tip, t.arms[k] = tip, arm{r, span.Distance(), base}
	}
	if st.unknown[t.tip[0]] == st.unknown[t.tip[1]] {
		return nil
	}
	t.side = t.presentSide()
	return t
}

func (st *state) unknownsAmong(point [2]int32, p part) (count int) {
	for _, v := range point {
		if u := st.unknown[v]; u == p.unknowns[0] || u == p.unknowns[1] {
			count++
		}
	}
	return count
}

func (t *triangle) fromBase(point [2]int32) (du, dv float64) {
	base := t.arms[0].base
	return t.x[point[0]] - t.x[base[0]], t.x[point[1]] - t.x[base[1]]
}

func (t *triangle) presentSide() float64 {
	bu, bv := t.fromBase(t.arms[1].base)
	tu, tv := t.fromBase(t.tip)
	if cross := bu*tv - bv*tu; cross*cross > Acceptable*Acceptable*(bu*bu+bv*bv) {
		return math.Copysign(1, cross)
	}
	return 0
}

func (t *triangle) flipped() bool { return t.side*t.presentSide() < 0 }

func (t *triangle) search() outcome { return t.follow() }

func (t *triangle) follow() outcome {
	a := t.arms[0].length + (1-t.progress)*t.arms[0].slack
	b := t.arms[1].length + (1-t.progress)*t.arms[1].slack
	du, dv := t.fromBase(t.arms[1].base)
	d, along, height := math.Sqrt(du*du+dv*dv), a, 0.0
	if d > Acceptable {
		along = (d*d + (a-b)*(a+b)) / (2 * d)
		// A triangle that is flat but for rounding is made exactly flat.
		if room := min(a+b-d, d-math.Abs(a-b)); room > t.tolerance {
			height = math.Copysign(math.Sqrt(max(0, (a-along)*(a+along))), t.side)
		}
	} else {
		// The two circles are concentric: keep the direction.
		du, dv = t.fromBase(t.tip)
		if d = math.Hypot(du, dv); d == 0 {
			du, d = 1, 1
		}
	}
	for k, offset := range [2]float64{(along*du - height*dv) / d, (along*dv + height*du) / d} {
		v := t.tip[k]
		t.set(t.unknown[v], t.x[t.arms[0].base[k]]+offset-(t.x[v]-t.y[t.unknown[v]]))
	}
	result := met
	for _, arm := range t.arms {
		if arm.value = arm.Eval(t.x, arm.gradient); t.miss(arm.row) > Acceptable {
			result = stalled
		}
	}
	return result
}

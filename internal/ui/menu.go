package ui

// Item is a line of a menu. The zero Item is a dividing rule.
type Item struct {
	Label    string
	Icon     Icon
	Keys     Shortcut
	Checked  bool
	Disabled bool
	Do       func()
}

type openMenu struct {
	owner   id
	anchor  Rect
	current int // the item that Enter would choose, or -1
	drawn   bool
}

const menuRuleHeight = 9.0

// MenuButton draws a button that opens a menu. items is called only while that is open.
func (c *Context) MenuButton(r Rect, b Button, items func() []Item) {
	who := c.newID("menu " + b.Label + b.Tip)
	b.On = b.On || c.menu.owner == who
	// Along a menu bar, the open menu follows the pointer.
	inBar := b.Look == Quiet && c.menu.owner != (id{}) && c.menu.owner != who && c.menu.anchor.Min.Y == r.Min.Y
	if c.Button(r, b) || inBar && r.Contains(c.pointer.at) {
		c.menu, c.again = openMenu{owner: who, anchor: r, current: -1}, true
	}
	if c.menu.owner == who {
		c.menu.drawn = true
		c.Later(func() { c.modal(func() { c.drawMenu(r, items()) }) })
	}
}

// Choice draws the chosen option, and offers the others in a menu.
func (c *Context) Choice(r Rect, options []string, chosen int, choose func(int)) {
	b := Button{Label: "Choose…", Menu: true, Leading: true}
	if chosen >= 0 && chosen < len(options) {
		b.Label = options[chosen]
	}
	c.MenuButton(r, b, func() []Item {
		items := make([]Item, len(options))
		for i, option := range options {
			items[i] = Item{Label: option, Checked: i == chosen, Do: func() { choose(i) }}
		}
		return items
	})
}

func (c *Context) closeLostMenu() {
	if !c.menu.drawn {
		c.menu = openMenu{}
	}
	c.menu.drawn = false
}

func (c *Context) drawMenu(anchor Rect, items []Item) {
	if c.Sense("outside the menu", c.Bounds()).Pressed || c.Pressed("Esc") {
		c.menu = openMenu{}
		return
	}
	c.menuKeys(items)
	r := c.beside(anchor, c.menuSize(anchor, items))
	c.Card(r)
	c.Scroll("menu", r.Inset(0, 5), func(area *Rect) {
		for i, item := range items {
			if item.Label == "" {
				c.Fill(area.CutTop(menuRuleHeight).Inset(0, (menuRuleHeight-1)/2), 0, Rule)
				continue
			}
			if c.menuItem(area.CutTop(RowHeight).Inset(5, 0), item, i) {
				c.menu = openMenu{}
				item.Do()
			}
		}
	})
}

func (c *Context) menuSize(anchor Rect, items []Item) Point {
	size := Point{max(anchor.W(), 160), 10}
	for _, item := range items {
		if item.Label == "" {
			size.Y += menuRuleHeight
			continue
		}
		size.Y += RowHeight
		size.X = max(size.X, c.TextWidth(item.Label, Style{})+c.TextWidth(string(item.Keys), Note())+84)
	}
	return size
}

func (c *Context) menuKeys(items []Item) {
	step := 0
	switch {
	case c.Pressed("Down"):
		step = 1
	case c.Pressed("Up"):
		step, c.menu.current = len(items)-1, max(c.menu.current, 0)
	default:
		return
	}
	for range items {
		c.menu.current = (c.menu.current + step) % len(items)
		if item := items[c.menu.current]; item.Label != "" && !item.Disabled {
			return
		}
	}
}

func (c *Context) menuItem(r Rect, item Item, index int) (chosen bool) {
	t := c.Sense(item.Label, r)
	if t.Hovered && t.Moved != (Point{}) {
		c.menu.current = index
	}
	current, ink := c.menu.current == index, Ink
	if item.Disabled {
		ink = Faint
	} else if current {
		c.Fill(r, Radius-1, Well)
	}
	mark := r.CutLeft(34).Centre()
	if item.Checked {
		c.Icon(mark, 16, IconCheck, Accent)
	} else if item.Icon != "" {
		c.Icon(mark, 16, item.Icon, ink.Mix(Faint, 0.4))
	}
	r.CutRight(10)
	c.Label(r, string(item.Keys), Style{Size: SmallText, Colour: Muted, Align: Right})
	c.Label(r, item.Label, Style{Colour: ink})
	return !item.Disabled && (t.Clicked || current && c.Pressed("Enter"))
}

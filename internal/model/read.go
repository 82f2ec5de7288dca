package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/internal/strictjson"
)

// Parse reads a design file. Files that it names but does not embed come from
// folder; with an empty folder, there must be none.
func Parse(data []byte, folder string) (*Document, error) { return parse(data, folder, MaxFileSize) }

// parse allows size bytes for the design, and as many again for its files.
func parse(data []byte, folder string, size int) (*Document, error) {
	if len(data) > size {
		return nil, fmt.Errorf("it may have %d MB at most", size>>20)
	}
	root, err := strictjson.ParseFile(data)
	if err != nil {
		return nil, err
	}
	if err := checkVersion(root); err != nil {
		return nil, err
	}
	r := newReader(folder)
	r.room.Store(int64(size))
	if err := r.survey(root); err != nil {
		return nil, err
	}
	var l layout
	if err := r.Struct(root, &l, "snapshot"); err != nil {
		return nil, err
	}
	if err := checkCycles(l.Parameters); err != nil {
		return nil, err
	}
	if err := checkHandles(root, &l); err != nil {
		return nil, err
	}
	return &Document{
		name: l.Name, description: l.Description, segments: l.Segments,
		parameters: l.Parameters, defaults: l.Parameters, steps: l.Steps, rules: l.Rules,
		files: r.files, saved: readSnapshot(root, len(l.Steps)),
	}, nil
}

func checkHandles(root strictjson.Node, l *layout) error {
	if len(l.Parameters) == 0 {
		return nil
	}
	list, _ := root.Get("parameters")
	for i, n := range slices.Collect(list.Items()) {
		if handle, ok := n.Get("handle"); ok {
			if err := checkHandle(l.Parameters[i].Handle, l.Steps); err != nil {
				return within(n, "parameter", "name", handle.Errorf(`"handle": %v`, err))
			}
		}
	}
	return nil
}

func checkVersion(root strictjson.Node) error {
	version, ok := root.Get("pushpull")
	if !ok {
		return root.Errorf(`this is not a design, which starts with {"pushpull": %d`, formatVersion)
	}
	if text := version.Text(); strings.TrimSuffix(text, ".0") != fmt.Sprint(formatVersion) {
		return version.Errorf("the design is in version %.20s of the format, and this program knows version %d; a newer pushpull may open it", text, formatVersion)
	}
	return nil
}

// reader decodes one file, and checks each name where it stands.
type reader struct {
	strictjson.Decoder
	folder      string
	parameters  []string
	files       map[FileName]*file
	room        atomic.Int64 // bytes left for files
	expressions map[string]expr.Expr
	groupDepth  int
	refs        int // to points and curves, in the step being read

	stepIDs, ruleIDs, parameterIDs map[string]bool
}

func newReader(folder string) *reader {
	r := &reader{
		folder: folder, files: map[FileName]*file{}, expressions: map[string]expr.Expr{},
		stepIDs: map[string]bool{}, ruleIDs: map[string]bool{}, parameterIDs: map[string]bool{},
	}
	d := &r.Decoder
	strictjson.Handle(d, r.expression)
	strictjson.Handle(d, readValue)
	strictjson.Handle(d, r.parameter)
	strictjson.Handle(d, r.step)
	strictjson.Handle(d, r.rule)
	strictjson.Handle(d, r.fileName)
	strictjson.Handle(d, r.font)
	strictjson.Handle(d, readPacked)
	strictjson.Handle(d, oneOrList[FaceRefs](r, "faces in one list", MaxListedFaces))
	strictjson.Handle(d, oneOrList[Repeats](r, "repeats of one step", MaxRepeats))
	strictjson.Handle(d, r.repeat)
	strictjson.Handle(d, readWord[Combination])
	strictjson.Handle(d, readWord[PushMode])
	strictjson.Handle(d, readWord[Axis])
	strictjson.Handle(d, readWord[Units])
	strictjson.Handle(d, readWord[TexturePattern])
	strictjson.Handle(d, readWord[TextureStyle])
	strictjson.Handle(d, r.featureName)
	strictjson.Handle(d, r.spots)
	r.handleSketches()
	return r
}

// survey learns the parameters' names and the embedded files, wherever in the file they stand.
func (r *reader) survey(root strictjson.Node) error {
	if list, ok := root.Get("parameters"); ok && list.Kind() == strictjson.List {
		if err := checkCount("parameters", list.Len(), MaxParameters); err != nil {
			return list.Place(err)
		}
		for parameter := range list.Items() {
			if name, ok := parameter.Get("name"); ok {
				r.parameters = append(r.parameters, name.Text())
			}
		}
	}
	if files, ok := root.Get("files"); ok {
		for name, packed := range files.Members() {
			r.files[FileName(name.Text())] = embeddedFile(packed.Text(), &r.room)
		}
		return files.Place(checkCount("files", len(r.files), MaxFiles))
	}
	return nil
}

// expression shares the parse of equal sources: a large sketch repeats a few values many times.
func (r *reader) expression(n strictjson.Node, e *expr.Expr) (err error) {
	const longestRepeated = 8 // a number with more digits is one that a solver has left
	if n.Kind() == strictjson.Number && len(n.Source()) > longestRepeated {
		*e, err = expr.ParseNumber(n.Source())
		return err
	}
	var known bool
	if *e, known = r.expressions[n.Source()]; known {
		return nil
	}
	switch n.Kind() {
	case strictjson.Number:
		*e, err = expr.ParseNumber(n.Source())
	case strictjson.String:
		*e, err = expr.Parse(n.Text())
	case strictjson.Bool:
		*e = expr.Constant(expr.OfBool(n.Source() == "true"))
	default:
		err = fmt.Errorf("a number or an expression in quotes is needed here, not %s", n.Kind())
	}
	for _, name := range e.Names() {
		if !slices.Contains(r.parameters, name) {
			return unknownParameter(name, r.parameters)
		}
	}
	r.expressions[n.Source()] = *e
	return err
}

func readValue(n strictjson.Node, v *expr.Value) error {
	switch n.Kind() {
	case strictjson.Number:
		e, err := expr.ParseNumber(n.Source())
		*v, _ = e.Fixed()
		return err
	case strictjson.String:
		*v = expr.OfText(n.Text())
	case strictjson.Bool:
		*v = expr.OfBool(n.Source() == "true")
	default:
		return fmt.Errorf("a number, a text, true or false is needed here, not %s", n.Kind())
	}
	return nil
}

func (r *reader) parameter(n strictjson.Node, p *Parameter) error {
	err := r.Struct(n, p)
	if err == nil && p.Value.Kind() == expr.Text && p.hasScale() {
		p.Value, err = Parameter{Value: expr.OfFloat(0)}.Read(p.Value.String())
	}
	if err == nil {
		err = p.check()
	}
	if err == nil {
		err = claimID(r.parameterIDs, "parameter", p.Name)
	}
	return within(n, "parameter", "name", err)
}

// within names the thing in which an error happened, by one of its keys.
func within(n strictjson.Node, what, key string, err error) error {
	if err == nil {
		return nil
	}
	if name, ok := n.Get(key); ok {
		what = fmt.Sprintf("%s %.40q", what, name.Text())
	}
	return n.Within(what, err)
}

func (r *reader) step(n strictjson.Node, s *Step) error {
	return within(n, "step", "id", r.readStep(n, s))
}

func (r *reader) readStep(n strictjson.Node, s *Step) (err error) {
	if r.groupDepth++; r.groupDepth > MaxGroupDepth+1 {
		return fmt.Errorf("groups may be nested %d deep at most", MaxGroupDepth)
	}
	defer func() { r.groupDepth-- }()
	r.refs = 0
	if s.Op, err = chooseOp(n); err != nil {
		return err
	}
	if err := r.Struct(n, s, append(r.Keys(s.Op), "op")...); err != nil {
		return err
	}
	if err := r.Struct(n, s.Op, append(r.Keys(s), "op")...); err != nil {
		return err
	}
	return cmp.Or(claimID(r.stepIDs, "step", s.ID), checkCount("steps", len(r.stepIDs), MaxSteps))
}

func chooseOp(n strictjson.Node) (Op, error) {
	if err := n.Need(strictjson.Object); err != nil {
		return nil, err
	}
	name, given := n.Get("op")
	var kinds []string
	for _, op := range ops() {
		if given && op.Kind() == name.Text() {
			return op, nil
		}
		kinds = append(kinds, op.Kind())
	}
	if !given {
		return nil, fmt.Errorf(`the key "op" is missing; add it with %s`, spell.List(kinds, "or"))
	}
	return nil, name.Errorf("unknown op %q%s", name.Text(), spell.Hint(name.Text(), kinds))
}

// variant is one of several kinds of object that are told apart by a key that only they have.
type variant interface{ Kind() string }

// readVariant reads the first of the empty kinds whose key n has, and the keys that they all share into common.
func readVariant[V variant](r *reader, n strictjson.Node, kinds []V, common any) (chosen V, err error) {
	if err := n.Need(strictjson.Object); err != nil {
		return chosen, err
	}
	shared := r.Keys(common)
	for _, kind := range kinds {
		if _, ok := n.Get(kind.Kind()); !ok {
			continue
		}
		if err := r.Struct(n, kind, shared...); err != nil {
			return chosen, err
		}
		return kind, r.Struct(n, common, r.Keys(kind)...)
	}
	var names, all []string
	for _, kind := range kinds {
		names, all = append(names, kind.Kind()), append(all, r.Keys(kind)...)
	}
	for key := range n.Members() {
		if name := key.Text(); !slices.Contains(shared, name) && !slices.Contains(all, name) {
			return chosen, key.Errorf("unknown key %q%s", name, spell.Hint(name, names))
		}
	}
	return chosen, fmt.Errorf("its kind is missing; add the key %s", spell.List(names, "or"))
}

func (r *reader) rule(n strictjson.Node, rule *Rule) (err error) {
	if rule.Condition, err = readVariant(r, n, conditions(), rule); err == nil {
		err = cmp.Or(claimID(r.ruleIDs, "rule", rule.ID), checkCount("rules", len(r.ruleIDs), MaxRules))
	}
	return within(n, "rule", "id", err)
}

func (r *reader) repeat(n strictjson.Node, repeat *Repeat) (err error) {
	*repeat, err = readVariant(r, n, repeats(), &struct{}{})
	return err
}

func (r *reader) fileName(n strictjson.Node, name *FileName) error {
	*name = FileName(n.Text())
	if err := n.Need(strictjson.String); err != nil || r.files[*name] != nil {
		return err
	}
	if !hasExtension(string(*name), readableEndings...) {
		return fmt.Errorf("%.200q is not a kind of file that a design may read; use %s", *name, spell.List(readableEndings, "or"))
	}
	data, err := readBeside(r.folder, *name, r.room.Load())
	if err != nil {
		return err
	}
	r.room.Add(-int64(len(data)))
	r.files[*name] = newFile(data)
	return checkCount("files", len(r.files), MaxFiles)
}

// oneOrList reads a list whose brackets may be left out around a single item.
func oneOrList[List ~[]T, T any](r *reader, what string, most int) func(strictjson.Node, *List) error {
	return func(n strictjson.Node, list *List) error {
		items := make([]T, 1)
		defer func() { *list = items }()
		if n.Kind() == strictjson.List {
			if err := checkCount(what, n.Len(), most); err != nil {
				return err
			}
			return r.Decode(n, &items)
		}
		return r.Decode(n, &items[0])
	}
}

// word is a string that has only a few valid values.
type word interface {
	~string
	words() []string
}

func readWord[W word](n strictjson.Node, w *W) error {
	if err := n.Need(strictjson.String); err != nil {
		return err
	}
	*w = W(n.Text())
	return checkWord(*w)
}

func checkWord[W word](w W) error {
	if slices.Contains(w.words(), string(w)) {
		return nil
	}
	return fmt.Errorf("%q is not known%s", string(w), spell.Hint(string(w), w.words()))
}

package interact

import (
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
)

func TestAuthoringMakesATemplateWithoutJSON(t *testing.T) {
	r := editing(t, channel)
	r.pull(onHighTop, r3.Vec{Z: 5})
	r.Click("Make this a parameter")
	r.Type("lip")
	r.Fill("Label", "Lip height")
	r.Fill("Largest", "30")
	r.Press("Enter", "Esc")
	if !r.Has("Lip height slider") || !r.Has("Pull Lip height") {
		t.Fatalf("there is no slider or no handle: %q", r.Frame().UI.Texts)
	}

	r.Click("Rules", "Add a rule", "A condition on the parameters…")
	r.Type("lip <= 1")
	r.Press("Enter")
	r.Expect("it needs lip <= 1") // the design would break it, so the dialog stays
	r.Fill("Must be true", "lip <= 12")
	r.Fill("Reason to show", "A higher lip snaps off.")
	r.Click("Apply")
	r.enter("Lip height", "13")
	r.Expect("A higher lip snaps off. It can be 0 to 12 mm.")

	r.Click("Rules", "Steps", "body")
	r.enter("body distance", "length")
	r.Press("Ctrl+S", "Enter")
	saved, err := model.Open(filepath.Join(r.home, "channel.pushpull"), model.Import{})
	for name, value := range map[string]string{"lip": "10", "length": "-30"} {
		if err == nil {
			saved, err = saved.SetTyped(name, value)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	if size := build(t, saved).Solid().Bounds().Size(); size != (r3.Vec{X: 40, Y: 30, Z: 30}) {
		t.Errorf("the saved template builds as %v", size)
	}
}

func TestStepListEditsAndRefuses(t *testing.T) {
	r := editing(t, channel)
	solid := r.e.now().Volume
	r.Click("Steps", "ring", "Remove step")
	r.Expect(`uses "ring"`)
	r.Click("body")
	r.enter("body distance", "0")
	r.Expect("makes nothing")
	r.expectGrowth(solid, 0)
	r.Click("hole", "Remove step")
	r.expectGrowth(solid, 4*9*3.14)
}

func (r *rig) addParameter(name, value, choices string) {
	r.t.Helper()
	r.Click("Edit", "Add a parameter…")
	r.Type(name)
	r.Fill("Label", strings.ToUpper(name))
	r.Fill("Value", value)
	r.Fill("Choices", choices)
	r.Click("Add")
}

func TestEveryKindOfParameterCanBeAdded(t *testing.T) {
	r := editing(t, plate)
	r.addParameter("lid", "yes", "")
	r.addParameter("owner", "Ada", "")
	r.addParameter("finish", "matt", "matt; gloss")
	r.addParameter("half", "width / 2", "")
	r.Click("LID", "matt", "gloss")
	r.enter("OWNER", "Grace")
	r.enter("Width", "50")
	for name, want := range map[string]string{"lid": "false", "owner": "Grace", "finish": "gloss", "half": "25"} {
		if got, err := r.e.document().Value(name); err != nil || got.String() != want {
			t.Errorf("%s is %v, %v; want %s", name, got, err, want)
		}
	}
	r.addParameter("lid", "3", "")
	r.Expect("already a parameter called lid")
}

func TestAParameterIsSetUpAndRemoved(t *testing.T) {
	r := editing(t, plate)
	r.pick(r3.Vec{X: 20, Y: 0, Z: 4})
	r.Click("Set up the parameters", "Set up Depth")
	r.Type("Reach")
	r.Fill("Smallest", "15")
	r.Fill("In steps of", "5")
	r.Click("None", "The selected face", "Apply")
	r.Press("Esc")
	r.enter("Reach", "12")
	r.Expect("It can be 15 to 40 mm.")
	if p, _ := r.e.document().Parameter("depth"); p.Handle != "plate.edge.bottom" {
		t.Errorf("its handle is %q", p.Handle)
	}

	r.Click("Set up Reach", "Remove")
	if _, err := r.e.document().Parameter("depth"); err != nil || !r.Has("Apply") {
		t.Fatalf("a parameter in use was removed; the editor shows %q", r.Frame().UI.Texts)
	}
	r.Press("Esc")
	r.addParameter("spare", "1", "")
	r.Click("Set up SPARE", "Remove")
	if n := len(r.e.document().Parameters()); n != 3 {
		t.Errorf("%d parameters are left", n)
	}
}

func TestEveryKindOfRuleStopsAnEditUntilItIsRemoved(t *testing.T) {
	pushFloor := func(mode ui.Shortcut, distance string) func(*rig) {
		return func(r *rig) {
			r.Press("A", mode)
			r.pick(onFloor)
			r.enter("Move out by", distance)
			r.Press("Esc")
		}
	}
	for _, c := range []struct {
		item, typed, listed string
		edit                func(*rig)
	}{
		{"No wall thinner than…", "3", "No wall thinner than 3", pushFloor("A", "-2")},
		{"Fits a printer…", "45", "Fits in 45 × 220 × 250", pushFloor("E", "300")},
		{"Stays in one piece…", "1", "Number of pieces: 1", pushFloor("E", "-5")},
	} {
		r := editing(t, channel)
		r.Click("Rules", "Add a rule", c.item)
		r.Type(c.typed)
		r.Press("Enter")
		before := r.e.now().Volume
		c.edit(r)
		r.expectGrowth(before, 0)
		r.Click(c.listed, "Remove")
		if c.edit(r); r.e.now().Volume == before {
			t.Errorf("%s: the edit is still refused; the editor shows %q", c.item, r.Frame().UI.Texts)
		}
	}
}

func TestADesignIsGivenANameAndADescription(t *testing.T) {
	r := editing(t, channel)
	r.Click("Edit", "Name and description…")
	r.Type("Cable tray")
	r.enter("Description", "Holds cables.")
	r.Press("Ctrl+S", "Enter")
	saved := parse(t, contents(t, filepath.Join(r.home, "cable-tray.pushpull")))
	if saved.Name() != "Cable tray" || saved.Description() != "Holds cables." {
		t.Errorf("it is saved as %q, %q", saved.Name(), saved.Description())
	}
}

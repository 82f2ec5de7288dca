package desktop

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func TestOnlyADeadEditorsDraftIsOffered(t *testing.T) {
	folder := t.TempDir()
	living, dying, closing := NewAutosave(folder), NewAutosave(folder), NewAutosave(folder)
	for name, a := range map[string]*Autosave{"living": living, "dying": dying, "closing": closing} {
		if err := a.Keep(&Draft{Name: name, Design: []byte("work")}); err != nil {
			t.Fatal(err)
		}
	}
	defer living.Close()
	closing.Close()
	_ = closing.Keep(&Draft{Name: "late"})
	_ = dying.lock.Close() // all that the system does for a killed process

	found := FindAbandoned(folder)
	if len(found) != 1 || found[0].Name != "dying" || string(found[0].Design) != "work" {
		t.Fatalf("found %+v", found)
	}
	found[0].Discard()
	if left, _ := os.ReadDir(filepath.Join(folder, recoveryFolder)); len(left) != 2 {
		t.Errorf("left %v, want the living editor's draft and lock", left)
	}
}

func TestSettingsSurviveAndDamageGivesDefaults(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "new")
	s := LoadSettings(folder)
	s.Units, s.MinimumWall = "in", 0
	for _, name := range []string{"a", "b", "a"} {
		s.Remember(filepath.Join(folder, name))
	}
	if err := s.Save(folder); err != nil {
		t.Fatal(err)
	}
	if got := LoadSettings(folder); !reflect.DeepEqual(got, s) || len(got.Recent) != 2 || filepath.Base(got.Recent[0]) != "a" {
		t.Errorf("loaded %+v", got)
	}
	for _, damaged := range []string{`{"units": "in", `, `{"zoom": 0, "bed": [0, 1, 1], "format": ".exe", "minimum_wall": -1}`} {
		if err := os.WriteFile(filepath.Join(folder, settingsName), []byte(damaged), 0o600); err != nil {
			t.Fatal(err)
		}
		if got := LoadSettings(folder); !reflect.DeepEqual(got, defaults()) {
			t.Errorf("%s loaded as %+v", damaged, got)
		}
	}
}

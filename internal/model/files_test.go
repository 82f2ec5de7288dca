package model_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/pushpull3d/pushpull/internal/model"
)

const square = `<svg xmlns="http://www.w3.org/2000/svg"><rect id="r" width="9" height="9"/></svg>`

// stranger sets up a design's folder, with sound files of every kind just outside it and links to them inside.
func stranger(t *testing.T) (folder, outside string) {
	outside = t.TempDir()
	folder = filepath.Join(outside, "design")
	writeBlock(t, filepath.Join(outside, "secret.stl"))
	err := errors.Join(os.Mkdir(folder, 0o777), os.Symlink("..", filepath.Join(folder, "up")),
		os.WriteFile(filepath.Join(outside, "secret.svg"), []byte(square), 0o666),
		os.WriteFile(filepath.Join(outside, "secret.pushpull"), file(withSteps(block)), 0o666),
		os.WriteFile(filepath.Join(outside, "secret.ttf"), must(os.ReadFile("../lettering/fonts/NotoSans-Bold.ttf")), 0o666))
	for _, ending := range []string{".stl", ".svg", ".pushpull", ".ttf"} {
		err = errors.Join(err, os.Symlink(filepath.Join(outside, "secret"+ending), filepath.Join(folder, "link"+ending)))
	}
	if err != nil {
		t.Fatal(err)
	}
	return folder, outside
}

func TestADesignCannotReadOutsideItsFolder(t *testing.T) {
	folder, outside := stranger(t)
	for step, ending := range map[string]string{
		`{"id": "m", "op": "mesh", "file": %q}`:                                                                             ".stl",
		`{"id": "m", "op": "sketch", "plane": "xy", "curves": {"o": {"outline": %q}}}`:                                      ".svg",
		`{"id": "m", "op": "sketch", "plane": "xy", "curves": {"t": {"text": "'a'", "at": [0, 0], "size": 5, "font": %q}}}`: ".ttf",
		`{"id": "m", "op": "feature", "face": "top", "feature": %q}`:                                                        ".pushpull",
		`{"id": "g", "op": "group", "if": false, "steps": [{"id": "m", "op": "feature", "face": "top", "feature": %q}]}`:    ".svg",
	} {
		if _, err := model.Parse(file(withSteps(block, fmt.Sprintf(step, "secret"+ending))), outside); err != nil {
			t.Errorf("a design beside the file cannot read it: %v", err)
		}
		for _, name := range []string{filepath.Join(outside, "secret"), "../secret", `..\secret`, "a/../../secret", "link", "up/secret"} {
			_, err := model.Parse(file(withSteps(block, fmt.Sprintf(step, name+ending))), folder)
			checkError(t, err, "outside the design's folder")
		}
	}
}

func TestNorCanItReadThroughAValueOrAnotherFile(t *testing.T) {
	folder, outside := stranger(t)
	t.Chdir(folder)
	outline := withSteps(`{"id": "s", "op": "sketch", "plane": "xy", "curves": {"o": {"outline": "a.svg"}}},
		{"id": "b", "op": "extrude", "sketch": "s", "distance": 1}`)
	secret := filepath.Join(outside, "secret")
	for keys, want := range map[string]string{
		`"parameters": [{"name": "f", "value": "../secret.ttf"}], ` +
			withSteps(`{"id": "s", "op": "sketch", "plane": "xy", "curves": {"t": {"text": "'a'", "at": [0, 0], "size": 5, "font": "f"}}}`): "nor a built-in font",
		withSteps(block, `{"id": "k", "op": "scale", "factor": "textwidth('a', 1, '`+secret+`.ttf')"}`): "nor a built-in font",
		withSteps(block, `{"id": "f", "op": "feature", "face": "top", "feature": "f.pushpull"}`) +
			embedded("f.pushpull", file(withSteps(`{"id": "m", "op": "mesh", "file": "link.stl"}`))): "no folder to look in",
		outline + embedded("a.svg", []byte(`<svg><use href="../secret.svg#r"/></svg>`)):                           "a.svg",
		outline + embedded("a.svg", []byte(`<!DOCTYPE svg [<!ENTITY e SYSTEM "`+secret+`.svg">]><svg>&e;</svg>`)): "a.svg",
	} {
		_, err := new(model.Builder).Build(t.Context(), must(model.Parse(file(keys), folder)))
		checkError(t, err, want)
	}
}

func TestADesignCannotCarryOffAFileOfAnotherKind(t *testing.T) {
	folder := t.TempDir()
	writeBlock(t, filepath.Join(folder, "diary.txt"))
	_, err := model.Parse(file(withSteps(`{"id": "m", "op": "mesh", "if": false, "file": "diary.txt"}`)), folder)
	checkError(t, err, "not a kind of file that a design may read")
}

func TestAMissingCharacterIsNotBuriedInFormulas(t *testing.T) {
	_, err := new(model.Builder).Build(t.Context(), set(must(model.Open("name-tag", model.Import{})), "text=漢"))
	checkError(t, err, `": the font has no character "漢"`)
	if err != nil && len(err.Error()) > 120 {
		t.Error(err)
	}
}

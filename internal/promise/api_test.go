package promise

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const apiRecord = "testdata/api.txt"

var record = flag.Bool("record", false, "rewrite "+apiRecord)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// publicFolders are those at the top that hold a package.
func publicFolders() (folders []string) {
	for _, file := range must(filepath.Glob("../../*/*.go")) {
		folders = append(folders, filepath.Dir(file))
	}
	return slices.Compact(folders)
}

// publicPackages reads what the compiler has left in its cache.
func publicPackages(t *testing.T) (packages []*types.Package) {
	list := exec.Command("go", append([]string{"list", "-export", "-f", "{{.ImportPath}} {{.Export}}"}, publicFolders()...)...)
	list.Stderr = t.Output()
	for line := range strings.Lines(string(must(list.Output()))) {
		path, compiled, _ := strings.Cut(strings.TrimSpace(line), " ")
		open := func(string) (io.ReadCloser, error) { return os.Open(compiled) }
		packages = append(packages, must(importer.ForCompiler(token.NewFileSet(), "gc", open).Import(path)))
	}
	return packages
}

// spell leaves out the names of parameters, which callers do not depend on.
func spell(t types.Type) string {
	if f, ok := t.(*types.Signature); ok {
		unnamed := func(tuple *types.Tuple) *types.Tuple {
			var plain []*types.Var
			for v := range tuple.Variables() {
				plain = append(plain, types.NewParam(token.NoPos, nil, "", v.Type()))
			}
			return types.NewTuple(plain...)
		}
		t = types.NewSignatureType(nil, nil, nil, unnamed(f.Params()), unnamed(f.Results()), f.Variadic())
	}
	return types.TypeString(t, (*types.Package).Name)
}

// describe gives a line for each thing that a program can rely on.
func describe(object types.Object) (lines []string) {
	name := object.Pkg().Name() + "." + object.Name()
	switch o := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s = %s", name, spell(o.Type()), o.Val().ExactString())}
	case *types.Var:
		return []string{name + " var " + spell(o.Type())}
	case *types.Func:
		return []string{name + " " + spell(o.Type())}
	}
	switch t := object.Type().Underlying().(type) {
	case *types.Struct:
		lines = []string{name + " type struct"}
		for field := range t.Fields() {
			if field.Exported() {
				lines = append(lines, fmt.Sprintf("%s.%s field %s", name, field.Name(), spell(field.Type())))
			}
		}
	case *types.Interface:
		lines = []string{name + " type interface"}
	default:
		lines = []string{name + " type " + spell(t)}
	}
	ofValue := types.NewMethodSet(object.Type())
	for receiver, methods := range map[string]*types.MethodSet{"method": ofValue, "pointer method": types.NewMethodSet(types.NewPointer(object.Type()))} {
		for method := range methods.Methods() {
			if m := method.Obj(); m.Exported() && (methods == ofValue || ofValue.Lookup(m.Pkg(), m.Name()) == nil) {
				lines = append(lines, fmt.Sprintf("%s.%s %s %s", name, m.Name(), receiver, spell(m.Type())))
			}
		}
	}
	return lines
}

func TestExportedNamesAreThoseOnRecord(t *testing.T) {
	var now []string
	for _, p := range publicPackages(t) {
		for _, name := range p.Scope().Names() {
			if object := p.Scope().Lookup(name); object.Exported() {
				now = append(now, describe(object)...)
			}
		}
	}
	slices.Sort(now)
	if *record {
		if err := os.WriteFile(apiRecord, []byte(strings.Join(now, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	promised := strings.FieldsFunc(string(must(os.ReadFile(apiRecord))), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range promised {
		if !slices.Contains(now, line) {
			t.Errorf("promised, but gone or changed: %s", line)
		}
	}
	for _, line := range now {
		if !slices.Contains(promised, line) {
			t.Errorf("new: %s; move it under internal/, or promise it for good with `make api`", line)
		}
	}
}

func TestEveryPublicPackageHasADocAndARunningExample(t *testing.T) {
	for _, folder := range publicFolders() {
		if doc, _ := os.ReadFile(filepath.Join(folder, "doc.go")); !strings.HasPrefix(string(doc), "// Package ") {
			t.Errorf("%s has no doc.go", filepath.Base(folder))
		}
		if !slices.ContainsFunc(must(filepath.Glob(filepath.Join(folder, "*_test.go"))), func(file string) bool {
			_, example, _ := strings.Cut(string(must(os.ReadFile(file))), "\nfunc Example")
			return strings.Contains(example, "// Output:")
		}) {
			t.Errorf("%s has no Example with an Output", filepath.Base(folder))
		}
	}
}

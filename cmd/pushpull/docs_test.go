package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestCommandsInTheDocs runs each page's sh and console blocks in a folder of its own, which starts with
// the files in testdata/docs and those that the script there makes. A block with title="NAME" is saved as that file.
// In a console block, the lines below a command must be in its output. A command that ends in "# refused" must exit with 1.
func TestCommandsInTheDocs(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	readme, _ := filepath.Glob("../../README.md")
	if len(pages) == 0 {
		t.Fatal("there are no pages")
	}
	seed := t.TempDir()
	check(t, os.CopyFS(seed, os.DirFS("testdata/docs")))
	shown{command: "sh -e make-files"}.run(t, seed)

	blocks := regexp.MustCompile("(?ms)^ *```(\\w*)(?: title=\"(.*?)\")?\n(.*?)^ *```$")
	for _, page := range append(pages, readme...) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			folder := t.TempDir()
			check(t, errors.Join(err, os.CopyFS(folder, os.DirFS(seed))))
			for _, block := range blocks.FindAllStringSubmatch(string(text), -1) {
				language, title, body := block[1], block[2], block[3]
				if title != "" {
					check(t, os.WriteFile(filepath.Join(folder, title), []byte(body), 0o666))
					continue
				}
				for _, c := range commandsIn(language, body) {
					c.run(t, folder)
				}
			}
		})
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// shown is a command on a page, and the output shown for it.
type shown struct {
	command string
	output  []string
}

func commandsIn(language, body string) (commands []shown) {
	for line := range strings.Lines(strings.ReplaceAll(body, "\\\n", " ")) {
		command, prompted := strings.CutPrefix(strings.TrimSpace(line), "$ ")
		switch {
		case command == "" || command == "…" || command[0] == '#':
		case prompted || language == "sh" || language == "bash" || language == "" && strings.HasPrefix(command, "pushpull "):
			commands = append(commands, shown{command: command})
		case language == "console" && commands != nil:
			commands[len(commands)-1].output = append(commands[len(commands)-1].output, strings.TrimSuffix(command, "…"))
		}
	}
	return commands
}

func (c shown) run(t *testing.T, folder string) {
	t.Helper()
	shell := exec.Command("sh", "-c", c.command)
	switch program, arguments, _ := strings.Cut(c.command, " "); program {
	case "make": // these build and test the project, so here they are only planned
		shell, folder = exec.Command("sh", "-c", "make -n "+arguments), "../.."
	case "go", "git", "cd", "sudo", "brew", "xcode-select", "systemctl": // these set up a machine
		return
	}
	shell.Dir, shell.Env = folder, append(os.Environ(), "DISPLAY=", "WAYLAND_DISPLAY=", "HOME="+folder, "XDG_CONFIG_HOME="+folder)
	said, err := shell.CombinedOutput()
	want := 0
	// A command that opens a window gets as far as finding no display.
	if strings.HasSuffix(c.command, "# refused") || strings.Contains(string(said), "cannot open a window") {
		want = refused
	}
	if got := statusOf(err); got != want {
		t.Errorf("%s: exit status %d, want %d\n%s", c.command, got, want, said)
	}
	squeeze := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	for _, line := range c.output {
		if !strings.Contains(squeeze(string(said)), squeeze(line)) {
			t.Errorf("%s: its output lacks %q\n%s", c.command, line, said)
		}
	}
}

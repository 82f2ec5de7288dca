package shaders_test

import (
	"fmt"
	"strings"

	"github.com/pushpull3d/pushpull/shaders"
)

func ExampleSource() {
	text, _ := shaders.Source("part.vert")
	version, _, _ := strings.Cut(text, "\n")
	fmt.Println(version)
	// Output: #version 330 core
}

//go:build cgo

package window

import (
	"fmt"
	"path"

	"github.com/go-gl/gl/v3.3-core/gl"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/shaders"
)

// program is a linked shader program. Its setters apply to the program in use.
type program uint32

func link(names ...string) (program, error) {
	id := gl.CreateProgram()
	stages := map[string]uint32{".vert": gl.VERTEX_SHADER, ".geom": gl.GEOMETRY_SHADER, ".frag": gl.FRAGMENT_SHADER}
	log := make([]byte, 1024)
	var ok, length int32
	for _, name := range names {
		source, _ := shaders.Source(name)
		shader := gl.CreateShader(stages[path.Ext(name)])
		text, free := gl.Strs(source + "\x00")
		gl.ShaderSource(shader, 1, text, nil)
		free()
		gl.CompileShader(shader)
		if gl.GetShaderiv(shader, gl.COMPILE_STATUS, &ok); ok == gl.FALSE {
			gl.GetShaderInfoLog(shader, int32(len(log)), &length, &log[0])
			return 0, fmt.Errorf("%s: %s", name, log[:length])
		}
		gl.AttachShader(id, shader)
		gl.DeleteShader(shader)
	}
	gl.LinkProgram(id)
	if gl.GetProgramiv(id, gl.LINK_STATUS, &ok); ok == gl.FALSE {
		gl.GetProgramInfoLog(id, int32(len(log)), &length, &log[0])
		return 0, fmt.Errorf("%v: %s", names, log[:length])
	}
	return program(id), nil
}

func (p program) use() { gl.UseProgram(uint32(p)) }

func (p program) location(name string) int32 {
	return gl.GetUniformLocation(uint32(p), gl.Str(name+"\x00"))
}

// set gives a value to a float or a vector.
func (p program) set(name string, values ...float64) {
	var v [4]float32
	for i, value := range values {
		v[i] = float32(value)
	}
	setters := [...]func(int32, int32, *float32){gl.Uniform1fv, gl.Uniform2fv, gl.Uniform3fv, gl.Uniform4fv}
	setters[len(values)-1](p.location(name), 1, &v[0])
}

func (p program) setVec(name string, v r3.Vec) { p.set(name, v.X, v.Y, v.Z) }

func (p program) setMatrix(name string, m scene.Matrix) {
	gl.UniformMatrix4fv(p.location(name), 1, true, &m[0])
}

func channels(colour ui.Colour) []float64 {
	b := colour.Bytes()
	return []float64{float64(b[0]) / 255, float64(b[1]) / 255, float64(b[2]) / 255, float64(b[3]) / 255}
}

// vertexArray is a vertex array object with its buffer. A new one is left bound, for its attributes to be declared.
type vertexArray struct{ array, buffer uint32 }

func newVertexArray() vertexArray {
	var v vertexArray
	gl.GenVertexArrays(1, &v.array)
	gl.GenBuffers(1, &v.buffer)
	v.bind()
	return v
}

func (v vertexArray) bind() {
	gl.BindVertexArray(v.array)
	gl.BindBuffer(gl.ARRAY_BUFFER, v.buffer)
}

func floatAttribute(location uint32, count int32, stride, offset uintptr) {
	gl.EnableVertexAttribArray(location)
	gl.VertexAttribPointerWithOffset(location, count, gl.FLOAT, false, int32(stride), offset)
}

// newTexture leaves the texture bound.
func newTexture(minFilter, magFilter int32) (id uint32) {
	gl.GenTextures(1, &id)
	gl.BindTexture(gl.TEXTURE_2D, id)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, minFilter)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, magFilter)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE)
	return id
}

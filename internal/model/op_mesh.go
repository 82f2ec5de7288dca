package model

import (
	"fmt"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/meshfile"
)

// Mesh brings in an STL, AMF or 3MF file.
type Mesh struct {
	File  FileName `json:"file"`
	Units Units    `json:"units,omitzero"`
	Placement
	Combine
}

// Kind is the value of "op".
func (*Mesh) Kind() string { return "mesh" }

type meshSite struct {
	id    string
	file  FileName
	units Units
}

func (m *Mesh) apply(b *build) (*brep.Solid, error) {
	return m.combine(b, func() (*brep.Solid, error) { return m.placed(b) })
}

func (m *Mesh) placed(b *build) (*brep.Solid, error) {
	s, err := memo(b, meshSite{b.id, m.File, m.Units}, func() (*brep.Solid, error) { return m.read(b) })
	if err != nil {
		return nil, err
	}
	return m.place(b, s)
}

func (m *Mesh) read(b *build) (*brep.Solid, error) {
	data, err := b.file(m.File)
	if err != nil {
		return nil, err
	}
	unit, err := m.Units.millimetres()
	if err != nil {
		return nil, err
	}
	s, notes, err := meshfile.Open(b.ctx, data, unit)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", m.File, err)
	}
	for _, note := range notes {
		b.note("%s: %s", m.File, note)
	}
	return s.Renamed(func(name string) string { return b.id + "." + name }), nil
}

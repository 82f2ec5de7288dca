package model

// Shared lets a public package name a Document and its Builder without showing them.
type Shared struct {
	doc     *Document
	builder *Builder
}

// Share wraps d, with the builder that is to cache its steps.
func Share(d *Document, builder *Builder) *Shared { return &Shared{d, builder} }

// Document unwraps s.
func (s *Shared) Document() *Document { return s.doc }

// Builder is the one that s was made with.
func (s *Shared) Builder() *Builder { return s.builder }

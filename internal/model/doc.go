// Package model is the design document: its parameters, steps and rules, the
// file that holds them, and the edits that the command line and the editor share.
//
// A Document never changes. Every edit returns a new one that shares the rest, so
// undo is a list of documents. The same goes for everything that a document
// hands out, steps and their ops included: copy, change the copy, and put that in.
//
// A Builder makes a Part of a Document. It remembers what each step read, and runs
// a step again only when one of those inputs differs.
//
// To add an op, write op_NAME.go with a struct whose JSON tags are its keys (a key
// is required unless tagged omitzero), give it Kind and apply, and list it in ops.
// apply must read everything through its *build, which is how the cache learns the inputs.
package model

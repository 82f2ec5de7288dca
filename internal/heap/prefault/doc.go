// Package prefault spares a process on Linux many of its page faults. Importing it is enough.
//
// It imports so little that it is initialised before nearly all other packages, which gain from it too.
// It only gives advice: if the kernel refuses, nothing changes.
package prefault

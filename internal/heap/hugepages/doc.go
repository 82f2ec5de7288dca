// Package hugepages asks Linux for the start of the heap in 2 MB pages. Importing it is enough.
//
// It imports so little that it is initialised before nearly all other packages,
// whose own allocations then cost no page faults.
package hugepages

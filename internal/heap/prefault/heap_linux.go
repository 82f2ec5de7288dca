package prefault

import (
	"iter"
	"unsafe"
)

const (
	hugePage = 2 << 20
	// lent is the size of the stack that a call of borrow needs: its frame, rounded up to a power of two.
	lent = 64 << 20
)

// useHugePages asks for the start of the heap in 2 MB pages. Advice sticks only to memory that the runtime
// has mapped, and a stack is the one thing that it takes from the heap and puts back without a collection.
func useHugePages() (start uintptr) {
	start = (lentStackTop() - lent) &^ (hugePage - 1)
	advise(start, lent, inHugePages)
	// The page where the heap begins is partly in use already.
	advise(start, hugePage, collapse)
	return start
}

// lentStackTop uses a coroutine, which unlike a goroutine needs no other thread to be woken.
func lentStackTop() uintptr {
	next, stop := iter.Pull(func(yield func(uintptr) bool) { yield(borrow(false)) })
	defer stop()
	top, _ := next()
	return top
}

// borrow reports where its stack ends. It never calls bulk, but its frame has room for the result.
//
//go:noinline
func borrow(never bool) uintptr {
	if never {
		bulk()
	}
	return uintptr(unsafe.Pointer(&never))
}

//go:noinline
func bulk() (room [lent * 3 / 4]byte) { return }

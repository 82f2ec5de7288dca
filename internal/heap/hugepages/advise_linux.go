package hugepages

import (
	"iter"
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	// lent is the size of the stack that a call of borrow needs: its frame, rounded up to a power of two.
	lent = 64 << 20
)

// Advice sticks only to memory that the runtime has mapped, and a stack is the one thing that it
// takes from the heap and puts back without a collection. If the advice is refused, nothing changes.
func init() {
	start := (lentStackTop() - lent) &^ (hugePage - 1)
	advise(start, lent, syscall.MADV_HUGEPAGE)
	// The page where the heap begins is partly in use already.
	const collapse = 25
	advise(start, hugePage, collapse)
}

func advise(start, size, advice uintptr) {
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, size, advice)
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

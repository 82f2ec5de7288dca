package heap

import (
	"runtime"
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	// lent is the size of the stack that a call of borrow needs: its frame, rounded up to a power of two.
	lent = 64 << 20
)

// useHugePages asks for the start of the heap in 2 MB pages. Advice sticks only to memory
// that the runtime has mapped, and a goroutine's stack is the one thing that it takes from
// the heap and puts back without a collection. If the advice is refused, nothing changes.
func useHugePages() {
	top := make(chan uintptr)
	go borrow(top, false)
	start := <-top - lent
	runtime.Gosched() // lets that goroutine end
	start &^= hugePage - 1
	advise(start, lent, syscall.MADV_HUGEPAGE)
	// The page where the heap begins is partly in use already.
	const collapse = 25
	advise(start, hugePage, collapse)
}

func advise(start, size, advice uintptr) {
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, size, advice)
}

// borrow reports where its stack ends. It never calls bulk, but its frame has room for the result.
//
//go:noinline
func borrow(top chan<- uintptr, never bool) {
	if never {
		bulk()
	}
	top <- uintptr(unsafe.Pointer(&never))
}

//go:noinline
func bulk() (room [lent * 3 / 4]byte) { return }

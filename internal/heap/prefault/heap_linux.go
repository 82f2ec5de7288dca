package prefault

import (
	"iter"
	"sync/atomic"
	"unsafe"
)

// Advice sticks only to memory that the runtime has mapped already, so it is made to map some ahead of its needs.
// These sizes are the runtime's. If they change, time is lost and nothing else.
const (
	hugePage = 2 << 20
	// chunk is what the heap grows by. It starts at a random place in its first.
	chunk = 4 << 20
	// Each processor has up to cached bytes in hand, for objects that are smaller than direct.
	cached, direct = 512 << 10, 128 << 10
	// lent is the size of the stack that a call of borrow needs: its frame, rounded up to a power of two.
	lent = 64 << 20
)

// useHugePages gets the next chunk of allocations into huge pages, and gives that chunk's start.
// It skips what is left of the present one, which costs nothing as it is never touched.
func useHugePages() (start uintptr) {
	const mostSkipped = 2900 << 10 // more could start a collection
	here := allocate(direct) + direct
	start = (here + direct + chunk - 1) &^ (chunk - 1)
	if start-here > mostSkipped {
		start -= chunk
		advise(start, chunk, inHugePages)
		advise(here&^(hugePage-1), hugePage, collapse)
	} else {
		allocate(start - here + 1)
		advise(start, chunk, inHugePages)
	}
	const small = 40 << 10
	for n := 0; n <= cached/small && allocate(small) < start; {
		n++
	}
	return start
}

var allocated []byte

func allocate(size uintptr) (address uintptr) {
	allocated = make([]byte, size)
	address, allocated = uintptr(unsafe.Pointer(&allocated[0])), nil
	return address
}

var widened atomic.Bool

// Widen gets 64 MB more of the heap into huge pages, once. A stack is the one thing
// that the runtime takes from the heap and puts back without a collection.
func Widen() {
	if widened.Swap(true) {
		return
	}
	next, stop := iter.Pull(func(yield func(uintptr) bool) { yield(borrow(false)) })
	top, _ := next()
	stop()
	advise((top-lent)&^(hugePage-1), lent, inHugePages)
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

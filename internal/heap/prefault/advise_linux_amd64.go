package prefault

// advise is madvise. Without package syscall, this package is initialised before the first that allocates.
func advise(start, size, advice uintptr)

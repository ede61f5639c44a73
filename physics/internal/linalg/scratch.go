package linalg

import "sync"

// arena hands out zeroed slices, and takes all of them back at once.
type arena[T any] struct {
	memory []T
	used   int
}

func (a *arena[T]) take(length int) []T {
	if a.used+length > len(a.memory) {
		a.memory, a.used = make([]T, max(2*len(a.memory), length)), 0
	}
	a.used += length
	slice := a.memory[a.used-length : a.used : a.used]
	clear(slice)
	return slice
}

// scratch is the memory for the work on one matrix. A curve against noise takes hundreds
// of small matrices, and collecting their garbage would take a third of its time.
type scratch struct {
	reals     arena[float64]
	complexes arena[complex128]
}

var spareScratch = sync.Pool{New: func() any { return &scratch{} }}

func (s *scratch) release() {
	s.reals.used, s.complexes.used = 0, 0
	spareScratch.Put(s)
}

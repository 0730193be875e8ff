// Package reuse hands out memory that is all taken back at once, as when one cone
// gives way to the next. Each type keeps a bounded amount, and leaves the rest to
// the collector. Their zero values are ready to use.
package reuse

const (
	maxPooled = 128
	maxSliced = 4096
)

// Pool hands out objects.
type Pool[T any] struct {
	objects []*T
	used    int
}

// Get returns an object as its last user left it, or a zero one.
func (p *Pool[T]) Get() *T {
	if p.used == len(p.objects) {
		if p.used == maxPooled {
			return new(T)
		}
		p.objects = append(p.objects, new(T))
	}
	p.used++
	return p.objects[p.used-1]
}

// Reset takes back all the objects.
func (p *Pool[T]) Reset() { p.used = 0 }

// Slab hands out slices.
type Slab[T any] struct{ memory []T }

// Get returns a slice that still holds what its last user left there.
func (s *Slab[T]) Get(length int) []T {
	start, end := len(s.memory), len(s.memory)+length
	if end > cap(s.memory) {
		if end > maxSliced {
			return make([]T, length)
		}
		s.memory = make([]T, start, min(2*end, maxSliced))
	}
	s.memory = s.memory[:end]
	return s.memory[start:end:end]
}

// Reset takes back all the slices.
func (s *Slab[T]) Reset() { s.memory = s.memory[:0] }

package paper

// maxRemembered bounds the bytes of a memory.
const maxRemembered = 1 << 27

// A memory holds descriptions of subalgebras that need no second test. When it is
// full it takes no more, which costs only time.
type memory struct {
	keys  map[string]bool
	bytes int
}

func (m *memory) has(key string) bool { return m.keys[key] }

func (m *memory) add(key string) {
	const overhead = 64
	if m.keys == nil {
		m.keys = map[string]bool{}
	}
	m.bytes += len(key) + overhead
	if m.bytes <= maxRemembered {
		m.keys[key] = true
	}
}

package examine

import "sync"

// OnceEach makes notify safe for concurrent use, and drops repeated messages.
func OnceEach(notify func(string)) func(string) {
	const remembered = 1000
	var mutex sync.Mutex
	seen := map[string]bool{}
	return func(message string) {
		mutex.Lock()
		defer mutex.Unlock()
		if notify != nil && !seen[message] {
			seen[message] = true
			notify(message)
		}
		if len(seen) > remembered {
			clear(seen)
		}
	}
}

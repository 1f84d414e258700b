package model

import (
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A NameIndex numbers the names of a file in the order in which they are met. Reading a
// large model is mostly waiting for the cache misses of these look-ups, so unlike a map
// it keeps a short name in the slot itself, where one miss finds it.
//
// Names are not empty, and hold no NUL. The zero NameIndex is ready to use.
type NameIndex struct {
	names []string
	slots []nameSlot // a power of two of them, at most two thirds in use
	shift uint       // 64 less that power
	next  int        // the position after the last that FindInOrder found
	sink  uint64     // keeps the compiler from dropping the loads of prefetch
}

type nameSlot struct {
	key      uint64 // 0 in a free slot
	position int32
}

// The hashes are random, so that no file can be made to collide.
var (
	nameSeed       = maphash.MakeSeed()
	nameMultiplier = rand.Uint64() | 1
)

const shortName = 8 // bytes

// keyOf returns the bytes of a short name, or the hash of a long one. The lowest byte is
// 0 only for the latter.
func keyOf(name string) (key uint64) {
	if len(name) > shortName {
		return maphash.String(nameSeed, name)<<9 | 1<<8
	}
	if tail := len(name) - 4; tail >= 0 { // the two halves may overlap
		return fourBytes(name) | fourBytes(name[tail:])<<(8*tail)
	}
	for i := len(name) - 1; i >= 0; i-- {
		key = key<<8 | uint64(name[i])
	}
	return key
}

func fourBytes(s string) uint64 {
	return uint64(uint32(s[3])<<24 | uint32(s[2])<<16 | uint32(s[1])<<8 | uint32(s[0]))
}

// home returns the first slot to try for key.
func (x *NameIndex) home(key uint64) int {
	high, low := bits.Mul64(key, nameMultiplier)
	return int((high ^ low) * nameMultiplier >> x.shift)
}

// slot returns the slot that holds name, or the free one where it belongs.
func (x *NameIndex) slot(name string, key uint64) *nameSlot {
	for k := x.home(key); ; k = (k + 1) & (len(x.slots) - 1) {
		s := &x.slots[k]
		if s.key == 0 || s.key == key && (len(name) <= shortName || x.names[s.position] == name) {
			return s
		}
	}
}

// Find returns the position of name, and whether it has one.
func (x *NameIndex) Find(name string) (position int, known bool) {
	if x.slots == nil {
		return 0, false
	}
	s := x.slot(name, keyOf(name))
	return int(s.position), s.key != 0
}

// FindInOrder is Find for names that mostly come in the order in which they were added, as those of
// bounds do. It then has no cache miss.
func (x *NameIndex) FindInOrder(name string) (position int, known bool) {
	position = x.next
	if position == len(x.names) || x.names[position] != name {
		if position, known = x.Find(name); !known {
			return 0, false
		}
	}
	x.next = position + 1
	return position, true
}

// Has reports whether name has a position.
func (x *NameIndex) Has(name string) bool {
	_, known := x.Find(name)
	return known
}

// Add returns the position of name, and whether it had one already.
func (x *NameIndex) Add(name string) (position int, known bool) {
	if 3*len(x.names) >= 2*len(x.slots) {
		x.grow(max(2*len(x.slots), 128))
	}
	key := keyOf(name)
	s := x.slot(name, key)
	known = s.key != 0
	if !known {
		*s = nameSlot{key, int32(len(x.names))}
		x.names = Push(x.names, name)
	}
	return int(s.position), known
}

// PrefetchedNames is how many names Prefetch looks at.
const PrefetchedNames = 32

// Prefetch brings the slots of the first of names into the cache, all at once.
func (x *NameIndex) Prefetch(names []string) {
	const cachedSlots = 1 << 14
	if len(x.slots) <= cachedSlots {
		return
	}
	var homes [PrefetchedNames]int
	names = names[:min(len(names), len(homes))]
	for k, name := range names {
		homes[k] = x.home(keyOf(name))
	}
	for _, home := range homes[:len(names)] {
		x.sink += x.slots[home].key
	}
}

// Reserve makes room for a guess at the number of names. The guess is capped, since the text
// has not been read yet and may hold none.
func (x *NameIndex) Reserve(names int) {
	names = min(names, 1<<18)
	if slots := 1 << bits.Len(uint(names+names/2)); slots > max(len(x.slots), 128) {
		x.grow(slots)
		x.names = slices.Grow(x.names, names)
	}
}

// grow moves the names to the given number of slots, which is a power of two.
func (x *NameIndex) grow(slots int) {
	old := x.slots
	x.slots = make([]nameSlot, slots)
	x.shift = uint(64 - bits.TrailingZeros(uint(len(x.slots))))
	for _, s := range old {
		if s.key == 0 {
			continue
		}
		k := x.home(s.key)
		for x.slots[k].key != 0 {
			k = (k + 1) & (len(x.slots) - 1)
		}
		x.slots[k] = s
	}
}

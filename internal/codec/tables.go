package codec

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"github.com/apache/arrow/go/v15/parquet"

	"github.com/algscan/algscan/internal/codec/encoding"
)

// A tableColumn holds tables as DELTA_BYTE_ARRAY does: for each, the length of the prefix that
// it shares with the one before, and the suffix. Tables in order share long prefixes.
type tableColumn struct {
	prefixLengths, suffixLengths []int32
	suffixes                     []byte
	last, least, greatest        []byte
}

func (t *tableColumn) append(table []byte) {
	prefix := sharedPrefix(t.last, table)
	if len(t.prefixLengths) == 0 {
		t.least = append(t.least[:0], table...)
	} else if prefix == len(table) || prefix < len(t.last) && table[prefix] < t.last[prefix] {
		t.noteDescent(table)
	}
	t.prefixLengths = append(t.prefixLengths, int32(prefix))
	t.suffixLengths = append(t.suffixLengths, int32(len(table)-prefix))
	t.suffixes = append(t.suffixes, table[prefix:]...)
	t.last = append(t.last[:prefix], table[prefix:]...)
}

// noteDescent is for a table that is not greater than the last. Only there can the bounds lie,
// beside the first table and the very last.
func (t *tableColumn) noteDescent(table []byte) {
	if bytes.Compare(table, t.least) < 0 {
		t.least = append(t.least[:0], table...)
	}
	if bytes.Compare(t.last, t.greatest) > 0 {
		t.greatest = append(t.greatest[:0], t.last...)
	}
}

func sharedPrefix(a, b []byte) int {
	length, at := min(len(a), len(b)), 0
	for ; at+8 <= length; at += 8 {
		if difference := binary.LittleEndian.Uint64(a[at:]) ^ binary.LittleEndian.Uint64(b[at:]); difference != 0 {
			return at + bits.TrailingZeros64(difference)/8
		}
	}
	for at < length && a[at] == b[at] {
		at++
	}
	return at
}

func (t *tableColumn) reset() {
	t.prefixLengths, t.suffixLengths, t.suffixes = t.prefixLengths[:0], t.suffixLengths[:0], t.suffixes[:0]
	t.last, t.greatest = t.last[:0], t.greatest[:0]
}

// encode fills a chunk with the tables, of which there must be some.
func (t *tableColumn) encode(c *chunk) {
	c.reset(len(t.prefixLengths))
	c.encoding = parquet.Encodings.DeltaByteArray
	c.values = encoding.AppendDeltas(c.values, t.prefixLengths)
	c.values = encoding.AppendDeltas(c.values, t.suffixLengths)
	c.values = append(c.values, t.suffixes...)
	c.setTextBounds(string(t.least), max(string(t.greatest), string(t.last)))
}

package literal

import (
	"encoding/binary"
	"slices"
)

// shortestPacked is the length from which packing a string of bits saves memory.
const shortestPacked = 8

func isBits[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i]|1 != '1' {
			return false
		}
	}
	return len(text) > 0
}

func isDigits[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return len(text) > 0
}

// writeString writes a string, packed if it is a long one of bits. The first bit
// is the lowest of the first byte.
func (p *parser) writeString(line int, text []byte) {
	if len(text) < shortestPacked || !isBits(text) {
		p.write(String, line, text)
		return
	}
	p.writeHead(packed, line)
	p.tape = binary.AppendUvarint(p.tape, uint64(len(text)))
	for digits := range slices.Chunk(text, 8) {
		var eight [8]byte
		copy(eight[:], digits)
		// The product gathers the lowest bit of each digit in its top byte.
		p.tape = append(p.tape, byte(binary.LittleEndian.Uint64(eight[:])&0x0101010101010101*0x0102040810204080>>56))
	}
}

// unpack returns the string of bits that was packed at the start of a tape.
func unpack(tape string, length int) string {
	text := make([]byte, 0, 64)
	for _, b := range []byte(tape[:(length+7)/8]) {
		text = append(text, '0'+b&1, '0'+b>>1&1, '0'+b>>2&1, '0'+b>>3&1, '0'+b>>4&1, '0'+b>>5&1, '0'+b>>6&1, '0'+b>>7)
	}
	return string(text[:length])
}

// isBitCount reports whether a tape is one member such as "01": 12.
func isBitCount(tape []byte) bool {
	if Kind(tape[0]) != packed && Kind(tape[0]) != String {
		return false
	}
	if Kind(tape[0]) == packed {
		_, skip := binary.Uvarint(tape[1:])
		length, size := binary.Uvarint(tape[1+skip:])
		tape = tape[1+skip+size:][(length+7)/8:]
	} else {
		var key []byte
		key, tape = scalar(tape)
		if !isBits(key) {
			return false
		}
	}
	if Kind(tape[0]) != Atom {
		return false
	}
	count, _ := scalar(tape)
	return isDigits(count)
}

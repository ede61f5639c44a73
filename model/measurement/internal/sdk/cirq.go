package sdk

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/npy"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
)

func cirqKeys(result literal.Value) literal.Value { return either(result, "records", "measurements") }

// isCirq recognises a result from cirq.to_json. Each measurement key has an array of the
// shape (shots, qubits) or (shots, 1, qubits), packed as hexadecimal text.
func isCirq(result literal.Value) bool {
	for _, record := range cirqKeys(result).Members() {
		return record.Has("packed_digits")
	}
	return false
}

// cirqKey is the bits that were measured under one key.
type cirqKey struct {
	register      string
	position      []int // of a key that holds one bit of its register: its number, or its row and column
	shots, qubits int
	bit           func(i int) byte // of the flattened array, as a digit
}

// numberedBit matches the keys that Cirq gives to single qubits, such as c_0, q(0) or q(0, 2).
var (
	numberedBit = lazy.Regexp(`^(\D*?)[_\[]?(\(-\d{1,9}(?:, ?-?\d{1,9})*|\(?\d{1,9}(?:(?:, ?|_)-?\d{1,9})*)[)\]]?$`)
	coordinate  = lazy.Regexp(`-?\d+`)
)

func (r *reader) readCirq(result literal.Value) {
	var keys []cirqKey
	for name, record := range cirqKeys(result).Members() {
		key := r.readCirqKey(name.Text, record)
		r.Width += key.qubits
		r.Check(r.Width <= maxWidth && (keys == nil || key.shots == keys[0].shots), record.Line, "the shape of the key %s"+damaged, textfile.Quoted(name.Text))
		if !r.OK() {
			return
		}
		keys = append(keys, key.byQubit()...)
	}
	slices.SortStableFunc(keys, func(a, b cirqKey) int { return slices.Compare(a.position, b.position) })
	place := 0
	for _, key := range keys {
		r.addTo(key.register, Places(place, key.qubits, bitstring.Left)...)
		place += key.qubits
	}
	r.Outcomes = eachShot(keys[0].shots, result.Line, func(bits []byte, shot int) []byte {
		for i := range keys {
			for qubit := range keys[i].qubits {
				bits = append(bits, keys[i].bit(shot*keys[i].qubits+qubit))
			}
		}
		return bits
	})
}

func (r *reader) readCirqKey(name string, record literal.Value) cirqKey {
	const broken = "the shape or packed_digits of the key %s" + damaged
	shape, _ := record.Get("shape").Ints(maxShots)
	packed, err := hex.DecodeString(record.Get("packed_digits").Text)
	r.Check(err == nil && (len(shape) == 2 || len(shape) == 3) && !slices.Contains(shape, 0), record.Line, broken, textfile.Quoted(name))
	if !r.OK() {
		return cirqKey{}
	}
	r.Check(len(shape) == 2 || shape[1] == 1, record.Line, "the key %s was measured %d times in each shot; give each measurement its own key", textfile.Quoted(name), shape[1])
	key := cirqKey{register: name, shots: shape[0], qubits: shape[len(shape)-1], bit: func(i int) byte { return '0' + packed[i/8]>>(7-i%8)&1 }}
	fits := (key.shots*key.qubits+7)/8 == len(packed)
	if binary := record.Get("binary").Text; binary == "false" || binary == "False" {
		digits, err := npy.Read(bytes.NewReader(packed))
		fits = err == nil && !digits.HoldsText() && digits.Len() == key.shots*key.qubits
		key.bit = func(i int) byte { return digits.Text(i)[0] } // that of a qudit is refused as an outcome
	}
	r.Check(fits, record.Line, broken, textfile.Quoted(name))
	return key
}

// byQubit returns a key for each qubit if the name numbers them, as "q(0, 2)" and
// "q(1),q(0)" do, and else k. The order of a file's keys is that of the measurements,
// which may change from circuit to circuit.
func (k cirqKey) byQubit() []cirqKey {
	names := strings.Split(strings.ReplaceAll(k.register, "),", ")\n"), "\n")
	if len(names) != k.qubits {
		return []cirqKey{k}
	}
	keys := make([]cirqKey, len(names))
	for qubit, name := range names {
		parts := numberedBit().FindStringSubmatch(name)
		if parts == nil {
			return []cirqKey{k}
		}
		keys[qubit] = cirqKey{register: cmp.Or(parts[1], "bits"), shots: k.shots, qubits: 1, bit: func(shot int) byte { return k.bit(shot*k.qubits + qubit) }}
		for _, text := range coordinate().FindAllString(parts[2], -1) {
			number, _ := strconv.Atoi(text)
			keys[qubit].position = append(keys[qubit].position, number)
		}
	}
	return keys
}

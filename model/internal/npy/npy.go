// Package npy reads NumPy's .npy files, for the Data tab and the analyze
// command. It is not for outside use.
package npy

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"codeberg.org/sbinet/npyio/npy"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/textfile"
)

// Magic is how a .npy file begins.
const Magic = "\x93NUMPY"

// Array is an array of real numbers or of strings. Its elements are counted
// with the last index changing fastest, however the file stores them.
type Array struct {
	Shape []int

	fortran bool
	number  func(stored int) float64
	text    func(stored int) string
	digits  func(stored int) string // of a number, which a float64 may be too coarse for
}

// Of returns some numbers as an array with one dimension.
func Of(numbers []float64) Array {
	return Array{
		Shape: []int{len(numbers)}, number: func(i int) float64 { return numbers[i] },
		digits: func(i int) string { return strconv.FormatFloat(numbers[i], 'f', -1, 64) },
	}
}

// Reshaped returns a flat array with another shape, whose last index changes fastest.
func (a Array) Reshaped(shape []int) Array {
	a.Shape, a.fortran = shape, false
	return a
}

// Len returns the number of elements.
func (a Array) Len() int {
	length := 1
	for _, n := range a.Shape {
		length *= n
	}
	return length
}

// HoldsText reports whether the elements are strings.
func (a Array) HoldsText() bool { return a.text != nil }

// Number returns an element of an array of numbers.
func (a Array) Number(i int) float64 { return a.number(a.stored(i)) }

// Text returns an element as text.
func (a Array) Text(i int) string {
	if a.HoldsText() {
		return a.text(a.stored(i))
	}
	return a.digits(a.stored(i))
}

// stored returns where an element stands in the file.
func (a Array) stored(i int) int {
	if !a.fortran {
		return i
	}
	place := 0
	for _, n := range slices.Backward(a.Shape) {
		place, i = place*n+i%n, i/n
	}
	return place
}

var (
	errDamaged = errors.New("the NumPy array is damaged or cut short")
	// ErrType is the refusal of an array of something other than numbers or strings.
	ErrType = errors.New("the NumPy array holds Python objects, records or complex numbers; save plain counts, or a dict with json.dump")

	plainType = lazy.Regexp(`^[<>|=]?([biufUS])(\d{1,4})$`)
)

// Read reads a whole .npy file. It takes no memory for elements that the file lacks.
func Read(from io.Reader) (a Array, err error) {
	file, err := io.ReadAll(from)
	if err != nil {
		return Array{}, err
	}
	defer func() { // npyio panics on some damaged headers
		if recover() != nil {
			a, err = Array{}, errDamaged
		}
	}()
	// npyio would allocate a header of any length that a file claims.
	if file[len(Magic)] > 1 && int64(binary.LittleEndian.Uint32(file[len(Magic)+2:])) > int64(len(file)) {
		return Array{}, errDamaged
	}
	source := bytes.NewReader(file)
	reader, err := npy.NewReader(source)
	if err != nil {
		return Array{}, errDamaged
	}
	header := reader.Header.Descr
	a = Array{Shape: header.Shape, fortran: header.Fortran}
	parts := plainType().FindStringSubmatch(strings.Trim(header.Type, `'"`))
	if parts == nil {
		return Array{}, ErrType
	}
	size, _ := strconv.Atoi(parts[2])
	if parts[1] == "U" {
		size *= 4
	}
	if err := checkShape(a.Shape, source.Len()/size); err != nil {
		return Array{}, err
	}
	return a, a.read(reader, parts[1], size, file[len(file)-source.Len():])
}

func checkShape(shape []int, room int) error {
	for _, n := range shape {
		switch {
		case n < 1:
			return errors.New("the NumPy array is empty")
		case n > room:
			return fmt.Errorf("the NumPy array of shape %s is cut short", textfile.Excerpt(fmt.Sprint(shape)))
		}
		room /= n
	}
	if room == 0 {
		return errDamaged
	}
	return nil
}

// read takes elements of one of NumPy's kinds, and of a size in bytes.
func (a *Array) read(reader *npy.Reader, kind string, size int, data []byte) (err error) {
	if kind == "U" || kind == "S" {
		// Outcomes and settings are ASCII, which leaves the other bytes of a character zero.
		a.text = func(i int) string { return strings.ReplaceAll(string(data[i*size:][:size]), "\x00", "") }
		return nil
	}
	switch kind + strconv.Itoa(size) {
	case "b1", "u1": // the shots of an SDK, which are too many to copy
		a.number = func(i int) float64 { return float64(data[i]) }
		a.digits = func(i int) string { return strconv.Itoa(int(data[i])) }
	case "i1":
		err = readNumbers[int8](a, reader)
	case "i2":
		err = readNumbers[int16](a, reader)
	case "i4":
		err = readNumbers[int32](a, reader)
	case "i8":
		err = readNumbers[int64](a, reader)
	case "u2":
		err = readNumbers[uint16](a, reader)
	case "u4":
		err = readNumbers[uint32](a, reader)
	case "u8":
		err = readNumbers[uint64](a, reader)
	case "f4":
		err = readNumbers[float32](a, reader)
	case "f8":
		err = readNumbers[float64](a, reader)
	default:
		return ErrType
	}
	return err
}

func readNumbers[T int8 | int16 | int32 | int64 | uint16 | uint32 | uint64 | float32 | float64](a *Array, reader *npy.Reader) error {
	var elements []T
	if err := reader.Read(&elements); err != nil {
		return errDamaged
	}
	a.number = func(i int) float64 { return float64(elements[i]) }
	a.digits = func(i int) string {
		switch x := any(elements[i]).(type) {
		case float32:
			return floatDigits(float64(x), 32, 1<<24)
		case float64:
			return floatDigits(x, 64, 1<<53)
		case uint64:
			return strconv.FormatUint(x, 10)
		}
		return strconv.FormatInt(int64(elements[i]), 10)
	}
	return nil
}

// floatDigits writes a float of so many bits. From the size at which it no longer holds
// every whole number it gets an exponent, by which an outcome is known to be rounded.
func floatDigits(x float64, bits int, inexact float64) string {
	if math.Abs(x) >= inexact {
		return strconv.FormatFloat(x, 'e', -1, bits)
	}
	return strconv.FormatFloat(x, 'f', -1, bits)
}

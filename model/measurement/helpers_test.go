package measurement_test

import (
	"archive/zip"
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/symscope/symscope/model/measurement"
)

// summary writes what a file holds in one line: the counts of each Pauli setting,
// and those of each other axis by its angles in degrees and the number of ones.
func summary(file *measurement.File) string {
	var parts []string
	for _, setting := range file.Data.Settings {
		part := setting.Letters
		for _, count := range setting.Counts {
			part += fmt.Sprintf(" %0*b:%g", file.Data.Qubits, count.Outcome, count.Times)
		}
		parts = append(parts, part)
	}
	for _, histogram := range file.Data.Axes {
		theta, phi := histogram.Axis.Angles()
		if a := histogram.Axis; max(a.X, a.Y, a.Z) < 1 || len(file.Data.Settings) == 0 {
			parts = append(parts, fmt.Sprintf("(%.0f,%.0f) %v", theta*180/math.Pi, phi*180/math.Pi, histogram.Counts))
		}
	}
	for _, mean := range file.Data.Means {
		parts = append(parts, fmt.Sprintf("%s=%g±%g", mean.Letters, mean.Value, mean.StdError))
	}
	for _, mean := range file.Data.Fringe {
		_, phi := mean.Axis.Angles()
		parts = append(parts, fmt.Sprintf("%.0f°=%g±%g", phi*180/math.Pi, mean.Value, mean.StdError))
	}
	return strings.Join(parts, "; ")
}

// optionsOf reads options that are written like "settings=XZ pick=raw".
func optionsOf(text string) (o measurement.Options) {
	for word := range strings.FieldsSeq(text) {
		switch name, value, _ := strings.Cut(word, "="); name {
		case "settings":
			o.AllPauli = value == "all"
			o.Settings, _ = measurement.ParseSettings(value)
		case "n":
			_, _ = fmt.Sscan(value, &o.Qubits)
		case "shots-per-setting":
			_, _ = fmt.Sscan(value, &o.ShotsEach)
		case "bit-order":
			o.Order = measurement.BitOrder(value)
		case "angles":
			o.Angles = measurement.AngleUnit(value)
		case "outcomes":
			o.Outcomes = measurement.Notation(value)
		case "pick":
			o.Pick = value
		case "register":
			o.Register = value
		case "columns":
			o.Columns = value
		case "calibration":
			o.Calibration = value
		default:
			panic(word)
		}
	}
	return o
}

// sources takes names and contents in turn.
func sources(files ...string) (all []measurement.Source) {
	for file := range slices.Chunk(files, 2) {
		all = append(all, measurement.Source{Name: file[0], Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(file[1])), nil }})
	}
	return all
}

// npy writes a NumPy file by hand. A shape that begins with F is in Fortran order.
func npy(kind, shape string, elements any) string {
	shape, fortran := strings.CutPrefix(shape, "F")
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }  \n", kind, map[bool]string{true: "True", false: "False"}[fortran], shape)
	var order binary.ByteOrder = binary.LittleEndian
	if kind[0] == '>' {
		order = binary.BigEndian
	}
	file, _ := binary.Append(append([]byte("\x93NUMPY\x01\x00"), byte(len(header)), 0), order, []byte(header))
	file, _ = binary.Append(file, order, elements)
	return string(file)
}

func npz(arrays map[string]string) string {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for _, name := range slices.Sorted(maps.Keys(arrays)) {
		member, _ := archive.Create(name + ".npy")
		_, _ = io.WriteString(member, arrays[name])
	}
	_ = archive.Close()
	return file.String()
}

// workbook takes the names of sheets and their rows in turn, with commas between
// the cells. A cell that is a number is stored as one, and shown without decimals.
func workbook(sheets ...string) string {
	book := excelize.NewFile()
	whole, _ := book.NewStyle(&excelize.Style{NumFmt: 1})
	for sheet := range slices.Chunk(sheets, 2) {
		_, _ = book.NewSheet(sheet[0])
		for y, row := range strings.Split(sheet[1], "\n") {
			for x, text := range strings.Split(row, ",") {
				cell, _ := excelize.CoordinatesToCellName(x+2, y+2)
				_ = book.SetCellDefault(sheet[0], cell, text)
				_ = book.SetCellStyle(sheet[0], cell, cell, whole)
			}
		}
	}
	file, _ := book.WriteToBuffer()
	return file.String()
}

// bitArray returns a register as IBM's RuntimeEncoder writes it.
func bitArray(name string, bits int, array string) string {
	var packed bytes.Buffer
	w, _ := zlib.NewWriterLevel(&packed, zlib.BestSpeed)
	_, _ = io.WriteString(w, array)
	_ = w.Close()
	return fmt.Sprintf(`%q: {"__type__": "BitArray", "__value__": {"array": {"__type__": "ndarray", "__value__": %q}, "num_bits": %d}}`,
		name, base64.StdEncoding.EncodeToString(packed.Bytes()), bits)
}

func samplerV2(metadata string, registers ...string) string {
	return `{"__type__": "PrimitiveResult", "__value__": {"pub_results": [{"__type__": "SamplerPubResult", "__value__": {"data": {"__type__": "DataBin",
		"__value__": {"shape": [], "fields": {` + strings.Join(registers, ", ") + `}}}, "metadata": {"circuit_metadata": {` + metadata + `}}}}]}}`
}

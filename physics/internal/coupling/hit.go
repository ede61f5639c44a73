package coupling

import (
	"context"
	"math"
	"sync"

	"github.com/symscope/symscope/physics/internal/comb"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
)

// Hit is a map on one qubit that either scales it or replaces it:
//
//	ρ → SρS + Rate · Tr(Eρ) σ,  with S = diag(Keep), E = diag(Take) and σ = diag(Put).
//
// On N qubits, sorting the terms by the number k of replaced qubits gives
//
//	Σ_k C(N,k) Rate^k In_σ^k S Out_E^k.
//
// Every term is a positive operator, so small weights keep their digits. Only
// Keep[1] may be negative.
type Hit struct {
	Keep      [2]float64
	Rate      float64
	Take, Put [2]float64
}

// Adjoint returns the map that acts on observables as h does on states.
func (h Hit) Adjoint() Hit {
	h.Take, h.Put = h.Put, h.Take
	return h
}

// scales returns √(C(N,k) Rate^k) Keep[0]^(N−k−u) Keep[1]^u, for u = 0…N−k. In the
// term k, an entry is multiplied by those for the ones of its row and of its column.
func (h Hit) scales(factorials comb.Factorials, k int) []float64 {
	qubits := len(factorials) - 1
	common := (factorials.LogChoose(qubits, k) + comb.Times(k, math.Log(h.Rate))) / 2
	zero, one := math.Log(h.Keep[0]), math.Log(math.Abs(h.Keep[1]))
	scales := make([]float64, qubits-k+1)
	for u := range scales {
		if u > 0 && h.Keep[0] == h.Keep[1] {
			scales[u] = scales[0]
			continue
		}
		scales[u] = math.Exp(common + comb.Times(qubits-k-u, zero) + comb.Times(u, one))
		if h.Keep[1] < 0 && u%2 == 1 {
			scales[u] = -scales[u]
		}
	}
	return scales
}

// Apply returns w after the map on every qubit. Each diagonal that w fills takes
// O(N³) time.
func (h Hit) Apply(ctx context.Context, w spin.Operator) (spin.Operator, error) {
	qubits, offsets := w.Qubits(), filledOffsets(w)
	factorials, scales := comb.LogFactorials(qubits), make([][]float64, qubits+1)
	for k := range scales {
		scales[k] = h.scales(factorials, k)
	}
	result := spin.NewOperator(qubits)
	err := parallel.Each(ctx, len(offsets), func(task int) error {
		sum, offset := spareSums.Get().(*horner), offsets[task]
		defer spareSums.Put(sum)
		sum.hit, sum.scales, sum.roots = h, scales, offsetRoots(qubits, offset)
		if err := sum.addAll(ctx, stripeOf(w, offset)); err != nil {
			return err
		}
		sum.total.store(result)
		return nil
	})
	return result, err
}

// horner sums the series of a [Hit] for one stripe by Horner's rule, from the most
// hits to none: total ← In(total) + S Out^k w.
type horner struct {
	hit         Hit
	scales      [][]float64 // for each k
	roots       []float64
	total, next stripe
	stretch     []stripe // Out^k w for some k in a row
}

// spareSums lends the buffers of one sum to the next, as along a curve against the noise.
var spareSums = sync.Pool{New: func() any { return &horner{} }}

// storedEntries is about how many entries of the operators Out^k w are kept at once.
const storedEntries = 1 << 20

// addAll sets the total to the whole series. It needs the operators Out^k w in the
// reverse of the order in which they arise. If they are too large to keep, it keeps
// the first of each stretch, and makes the others a second time.
func (h *horner) addAll(ctx context.Context, w stripe) error {
	terms := w.qubits - w.offset + 1
	length := min(terms, max(16, storedEntries/len(w.entries)))
	for len(h.stretch) < length {
		h.stretch = append(h.stretch, stripe{})
	}
	fill := func(first stripe) []stripe {
		stretch := h.stretch[:min(length, first.qubits-first.offset+1)]
		stretch[0] = first
		for k := 1; k < len(stretch); k++ {
			stretch[k].takeOut(stretch[k-1], h.hit.Take, h.roots)
		}
		return stretch
	}
	firsts := make([]stripe, (terms+length-1)/length)
	firsts[0] = w
	for i := 1; i < len(firsts) && ctx.Err() == nil; i++ {
		firsts[i].takeOut(fill(firsts[i-1])[length-1], h.hit.Take, h.roots)
	}
	for _, sum := range []*stripe{&h.total, &h.next} {
		sum.resize(w.qubits, w.offset, w.qubits) // the final size, so that no step allocates
	}
	h.total.resize(w.offset-1, w.offset, 0)
	for i := len(firsts) - 1; i >= 0 && ctx.Err() == nil; i-- {
		stretch := fill(firsts[i])
		for k := len(stretch) - 1; k >= 0; k-- {
			h.add(stretch[k], h.scales[i*length+k])
		}
	}
	return ctx.Err()
}

// add takes one step of Horner's rule.
func (h *horner) add(term stripe, scales []float64) {
	h.next.join(h.total, h.hit.Put, h.roots)
	h.total, h.next = h.next, h.total
	for i := range term.blocks {
		to, ofRow, ofColumn := h.total.block(i), scales[i:], scales[i+term.offset:]
		for row, entry := range term.block(i) {
			to[row] += linalg.Times(ofRow[row]*ofColumn[row], entry)
		}
	}
}

// Overlap prepares Tr(G·h(w)) for all maps h with the Take and Put of this one, for
// w in block 0. It leaves out the terms with more than most hits. That takes as long
// as one [Hit.Apply] at most, and the result takes O(N·most) time for each map.
//
// The term k is the overlap of Out_σ^k G with S Out_E^k w. The latter lies in block 0,
// and S multiplies its entries by a factor that depends on row + column alone.
func (h Hit) Overlap(ctx context.Context, g, w spin.Operator, most int) (func(Hit) float64, error) {
	qubits := w.Qubits()
	sums := make([][]float64, min(most, qubits)+1) // by k and by row + column
	for k := range sums {
		sums[k] = make([]float64, 2*(qubits-k)+1)
	}
	var spareG, spareW stripe
	for _, offset := range filledOffsets(w) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		left, right, roots := stripeOf(g, offset), stripeOf(w, offset), offsetRoots(qubits, offset)
		for k := 0; k < len(sums) && left.blocks > 0; k++ {
			others := right.block(0)
			for row, entry := range left.block(0) {
				sums[k][2*row+offset] += float64(min(offset+1, 2)) * (real(entry)*real(others[row]) + imag(entry)*imag(others[row]))
			}
			if left.qubits == offset {
				break
			}
			spareG.takeOut(left, h.Put, roots)
			spareW.takeOut(right, h.Take, roots)
			left, spareG, right, spareW = spareG, left, spareW, right
		}
	}
	factorials := comb.LogFactorials(qubits)
	return func(h Hit) (total float64) {
		for k := range sums {
			scales := h.scales(factorials, k)
			for both, sum := range sums[k] {
				total += sum * scales[both/2] * scales[(both+1)/2]
			}
		}
		return total
	}, nil
}

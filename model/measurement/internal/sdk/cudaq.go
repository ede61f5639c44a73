package sdk

import (
	"cmp"

	"github.com/symscope/symscope/model/internal/literal"
)

func cudaQCounts(object literal.Value) literal.Value { return cmp.Or(object.Get("__global__"), object) }

// isCudaQ recognises a printed SampleResult: { 00:5 11:3 }, with qubit 0 on the left. With
// several registers each has such counts of its own, and __global__ has all qubits.
func isCudaQ(object literal.Value) bool {
	counts := cudaQCounts(object)
	for key := range counts.Members() {
		if key.Kind != literal.Bits {
			return false
		}
	}
	return Counts(counts, nil).First() != ""
}

func (r *reader) readCudaQ(object literal.Value) {
	r.Outcomes = Counts(cudaQCounts(object), nil)
	r.Width = min(len(r.Outcomes.First()), maxWidth)
}

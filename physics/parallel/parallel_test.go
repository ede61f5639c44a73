package parallel_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/symscope/symscope/physics/parallel"
)

func TestEachReportsPanicsAndCancellation(t *testing.T) {
	err := parallel.Each(t.Context(), 4, func(int) error { panic("boom") })
	if err == nil || !strings.Contains(err.Error(), "boom") {
		t.Errorf("a panic gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	err = parallel.Each(ctx, 1<<30, func(int) error { cancel(); return nil })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}

func TestStreamsDifferAndRepeat(t *testing.T) {
	seen := map[uint64]bool{}
	for seed := range uint64(30) {
		for task := range 30 {
			first := parallel.Stream(seed, task).Uint64()
			if seen[first] || first != parallel.Stream(seed, task).Uint64() {
				t.Fatalf("seed %d, task %d", seed, task)
			}
			seen[first] = true
		}
	}
}

func ExampleEach() {
	squares := make([]int, 5)
	err := parallel.Each(context.Background(), len(squares), func(i int) error {
		squares[i] = i * i
		return nil
	})
	fmt.Println(squares, err)
	// Output: [0 1 4 9 16] <nil>
}

package dense

import "gonum.org/v1/gonum/mat"

// Copies returns the basis itself: for each spin block, every copy of it as a
// 2^N × (2j+1) matrix with orthonormal columns. They must not be changed.
func (s *Schur) Copies() [][]*mat.CDense { return s.copies }

#!/usr/bin/python3
"""Time `symscope state` against QuTiP's PIQS on a depolarized Dicke state.

usage: docs/compare_qutip.py [PATH_OF_SYMSCOPE]

Needs QuTiP 4 (Debian: python3-qutip). symscope is timed as a whole process,
which also gives the spectrum, entropy and Fisher information; QuTiP only for
building the Liouvillian and integrating it.
"""
import json
import math
import statistics
import subprocess
import sys
import time

import qutip
from qutip import piqs

QUBITS, EXCITATIONS, STRENGTH = 80, 40, 0.05


def with_symscope(program):
    command = [program, "state", "-n", str(QUBITS), "-k", str(EXCITATIONS),
               "--noise", f"depolarizing:{STRENGTH}", "--format", "json"]
    seconds = []
    for _ in range(9):
        start = time.perf_counter()
        output = subprocess.run(command, check=True, capture_output=True).stdout
        seconds.append(time.perf_counter() - start)
    return json.loads(output)["facts"]["fidelity"], statistics.median(seconds)


def with_qutip():
    # These rates, for unit time, shrink each Bloch vector by 1 - p.
    rate = -math.log(1 - STRENGTH)
    start = time.perf_counter()
    system = piqs.Dicke(QUBITS, emission=rate / 2, pumping=rate / 2, dephasing=rate)
    target = piqs.dicke(QUBITS, QUBITS / 2, QUBITS / 2 - EXCITATIONS)
    prepared = qutip.mesolve(system.liouvillian(), target, [0, 1]).states[-1]
    return qutip.expect(target, prepared), time.perf_counter() - start


def main():
    ours, our_seconds = with_symscope(sys.argv[1] if len(sys.argv) > 1 else "symscope")
    theirs, their_seconds = with_qutip()
    print(f"symscope     fidelity {ours:.8f}  {our_seconds:8.3f} s")
    print(f"QuTiP {qutip.__version__}  fidelity {theirs:.8f}  {their_seconds:8.3f} s")
    print(f"{their_seconds / our_seconds:.0f} times as fast")
    if abs(ours - theirs) > 1e-5:
        sys.exit("the fidelities disagree")


main()

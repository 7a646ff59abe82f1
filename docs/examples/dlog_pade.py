"""Prints T_c and gamma from the Dlog Padé approximants to a series in w = tanh^2 K.

It reads the JSON of `lce series --variable tanh` from standard input.
"""
import json
import sys

import mpmath as mp  # type: ignore[import]

mp.mp.dps = 50
chi = [mp.mpf(text) for text in json.load(sys.stdin)["coefficients"][::2]]

# The series of chi'/chi. If chi ~ (w_c - w)^-gamma, it has a pole at w_c with the residue -gamma.
dlog: list[mp.mpf] = []
for n in range(len(chi) - 1):
    dlog.append(((n + 1) * chi[n + 1] - sum(dlog[k] * chi[n - k] for k in range(n))) / chi[0])

for total in range(len(dlog) - 3, len(dlog)):
    for upper in range(total // 2, (total + 1) // 2 + 1):
        numerator, denominator = (part[::-1] for part in mp.pade(dlog, upper, total - upper))
        result = "no pole"
        roots = mp.polyroots(denominator, maxsteps=500, extraprec=500)
        for w in sorted(root.real for root in roots if abs(root.imag) < 1e-30 and 0 < root.real < 1):
            gamma = -mp.polyval(numerator, w) / mp.polyval(denominator, w, derivative=True)[1]
            if abs(gamma) > 0.01:  # a weaker pole is an artefact, which a zero beside it cancels
                result = f"T_c {float(1 / mp.atanh(mp.sqrt(w))):.3f}  gamma {float(gamma):.2f}"
                break
        print(f"[{upper}/{total - upper}]  {result}")

"""Fits the polynomials of core/simd/pixels/vector-srgb.h, and prints their errors in levels."""

from typing import Any

import numpy as np
import scipy.optimize

BYTES = np.arange(256)
KNEE = 2530  # as a word, which is 257 times a byte


def to_linear(stored: Any) -> Any:
    return np.where(stored <= 0.04045, stored / 12.92, ((stored + 0.055) / 1.055) ** 2.4)


def minimax(terms: Any, wanted: Any, unit: Any) -> Any:
    """The factors of the terms whose greatest error, in the units of each point, is least."""
    terms, wanted, ones = terms / unit[:, None], wanted / unit, np.ones((len(wanted), 1))
    scales = np.abs(terms).max(axis=0)
    fit = scipy.optimize.linprog(
        [0] * len(scales) + [1], np.block([[terms / scales, -ones], [-terms / scales, -ones]]),
        np.r_[wanted, -wanted], bounds=(None, None))
    print(f"error {fit.x[-1]:.4f}", end=": ")
    return fit.x[:-1] / scales


def main() -> None:
    np.set_printoptions(precision=9)
    linear = to_linear(BYTES / 255)
    gain, level = linear - BYTES / (255 * 12.92), np.gradient(linear)
    beyond = np.maximum(BYTES - 10, 0.0)[:, None]
    print("decoding floats", minimax(beyond ** np.arange(5, 0, -1), gain, level))
    beyond = np.maximum(257 * BYTES - KNEE, 0)[:, None] / 65536
    # Each of the last two products loses half a unit in the mean. White must not overflow.
    gain[11:-1] += 1 / 65536
    gain[-1] -= 2 / 65536
    level[-1] /= 1000
    factors = minimax(beyond ** np.arange(5, 1, -1), gain, level)
    print("decoding words", np.rint(65536 * factors))
    stored = np.linspace(0.0405, 1, 2000)
    base = (stored[:, None] + 0.055) / 1.055
    print("decoding 16 bits", minimax(base ** (2 + np.arange(6, -1, -1) / 2), to_linear(stored),
                                      2.4 / 1.055 * base[:, 0] ** 1.4 / 65535))
    roots = to_linear(stored)[:, None] ** 0.25
    print("encoding", minimax(roots ** np.arange(4, -1, -1), 255 * stored, np.ones_like(stored)))


if __name__ == "__main__":
    main()

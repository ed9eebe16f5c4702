/* The Fourier transform of a small square, for correlating at every shift at once. */
#pragma once

#define RSP_FOURIER_SIDE 128

typedef struct
{
  float real[RSP_FOURIER_SIDE][RSP_FOURIER_SIDE], imaginary[RSP_FOURIER_SIDE][RSP_FOURIER_SIDE];
} RspSquare;

/* In place. The result is transposed, which a second transform undoes. */
void rsp_fourier (RspSquare *square);

/* Takes two transforms. Makes the second one's real part, at (x, y), the sum of the products of the
 * first picture at each point with the second at that point plus (x, y). */
void rsp_correlate (const RspSquare *first, RspSquare *second);

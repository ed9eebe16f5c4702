/* Meijering's generalized convolution kernels, solved from the conditions that define them. */
#include "core/kernel/formulas.h"

#define MAX_UNKNOWNS ((RSP_MAX_DEGREE + 1) * (RSP_MAX_DEGREE + 1) / 2)

/* Meijering (2000), Table 6.1: for each degree, by the slope, continuity and flatness rule. */
static const double alphas[4][3] = {
  { -1, -3.0 / 4, -1.0 / 2 },
  { 11.0 / 96, 1.0 / 13, 3.0 / 64 },
  { -1027.0 / 452574, -3133.0 / 2275008, -71.0 / 83232 },
  { 34814699.0 / 2509872453120, 17671607.0 / 2324998440576, 3829.0 / 788235264 },
};

/* Linear equations in the coefficients of all pieces. The last column is the right-hand side. */
typedef struct
{
  int degree, count;
  long double rows[MAX_UNKNOWNS][MAX_UNKNOWNS + 1];
} Equations;

/* Adds to the equation being written a multiple of one piece's Taylor coefficient at u = 0 or 1. */
static void
add_term (Equations *system, int piece, int order, int u, int factor)
{
  long double binomial = factor;

  for (int power = order; power <= (u ? system->degree : order); power++)
    {
      system->rows[system->count][piece * (system->degree + 1) + power] += binomial;
      binomial = binomial * (power + 1) / (power + 1 - order);
    }
}

static void
require (Equations *system, int piece, int order, int u, double value)
{
  add_term (system, piece, order, u, 1);
  system->rows[system->count++][MAX_UNKNOWNS] = value;
}

/* Gauss-Jordan elimination with partial pivoting. The solution replaces the right-hand side. */
static void
solve (Equations *system)
{
  long double (*rows)[MAX_UNKNOWNS + 1] = system->rows;

  for (int i = 0; i < system->count; i++)
    {
      int pivot = i;

      for (int row = i; row < system->count; row++)
        if (fabsl (rows[row][i]) > fabsl (rows[pivot][i]))
          pivot = row;
      for (int column = MAX_UNKNOWNS; column >= i; column--)
        {
          const long double scaled = rows[pivot][column] / rows[pivot][i];

          rows[pivot][column] = rows[i][column];
          rows[i][column] = scaled;
        }
      for (int row = 0; row < system->count; row++)
        if (row != i && rows[row][i] != 0)
          for (int column = MAX_UNKNOWNS; column >= i; column--)
            rows[row][column] -= rows[row][i] * rows[i][column];
    }
}

RspPiecewise
rsp_pieces_meijering (const double *values)
{
  const int degree = (int) values[0], count = (degree + 1) / 2;
  RspPiecewise kernel = { .width = degree + 1, .degree = degree };
  g_autofree Equations *system = g_new0 (Equations, 1);

  system->degree = degree;
  for (int piece = 0; piece < count; piece++)
    {
      /* It interpolates, and degree - 2 derivatives continue into the next piece. */
      require (system, piece, 0, 0, piece == 0);
      require (system, piece, 0, 1, 0);
      for (int order = 1; order <= degree - 2; order++)
        {
          if (piece + 1 < count)
            add_term (system, piece + 1, order, 0, -1);
          require (system, piece, order, 1, 0);
        }
    }
  for (int order = 1; order <= degree - 2; order += 2)
    require (system, 0, order, 0, 0);
  require (system, count - 1, degree, 0, alphas[count - 2][(int) values[1]]);

  solve (system);
  for (int i = 0; i < system->count; i++)
    kernel.pieces[i / (degree + 1)][i % (degree + 1)] = (double) system->rows[i][MAX_UNKNOWNS];
  return kernel;
}

/* The harness that compares each level's loops with plain C, as dav1d's checkasm does.
 *
 * A check draws its arguments, takes its buffers and calls one loop. It is run twice from one seed, with the plain
 * loops and with a level's, and then all buffers of the two runs are compared. It is not part of the library. */
#pragma once

#include "core/simd/loops.h"

typedef enum
{
  FILL_NOTHING, /* an output */
  FILL_UNIT,    /* from 0 to 1, or any integer, with many at the very ends */
  FILL_SIGNED,  /* from -1 to 2 */
  FILL_ANY      /* now and then huge, infinite or NaN */
} Fill;

typedef struct
{
  RspSample sample;
  int count; /* of samples in a row */
  Fill fill;
  int rows;  /* 0 for one */
  int spare; /* bytes after each row that the loop may touch. All beyond them are guarded */
  gboolean unaligned;
  double tolerance; /* in levels; or for floats, as a share of their size or of 1 */
} Shape;

/* For a buffer whose content is not defined afterwards. */
#define UNDEFINED INFINITY

typedef struct
{
  Shape shape;
  guint8 *memory, *first;
  gssize stride; /* in bytes */
} Buffer;

typedef struct
{
  const RspLoops *loops;
  GRand *random;
  GPtrArray *buffers;
  int repeats;   /* of the call; only a benchmark has more than one */
  guint64 ticks; /* that the fastest took */
} Run;

/* Both ends are included. */
int draw (const Run *run, int least, int most);
float draw_real (const Run *run, double least, double most);
/* Whole blocks. */
int draw_count (const Run *run);

/* It lives as long as the run. */
Buffer *take (Run *run, Shape shape);
/* The same for one row of floats. */
float *take_floats (Run *run, int count, Fill fill, double tolerance);
/* Pointers to the rows of a buffer. */
gpointer take_rows (Run *run, const Buffer *buffer);
/* Has a loop's answer compared too. */
void note (Run *run, gboolean answer);

static inline gssize
stride_of (const Buffer *buffer)
{
  return buffer->stride / (gssize) sizeof (float);
}

guint64 ticks (void);

#define CALL(run, statement)                              \
  for (int repeat = 0; repeat < (run)->repeats; repeat++) \
    {                                                     \
      const guint64 start = ticks ();                     \
      statement;                                          \
      const guint64 taken = ticks () - start;             \
      (run)->ticks = MIN ((run)->ticks, taken);           \
    }

typedef struct
{
  const char *name;
  gsize offset; /* of the loop in RspLoops */
  void (*run) (Run *run);
} Check;

/* clang-format off */
#define CHECK(loop) { #loop, offsetof (RspLoops, loop), check_##loop }
/* clang-format on */

Run run_check (const Check *check, const RspLoops *loops, guint32 seed, int repeats);
void run_clear (Run *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Run, run_clear)

/* How a run differs from that of the plain loops, or NULL. */
char *run_compare (const Run *self, const Run *plain);

/* One list for each folder. The last check has no name. */
extern const Check pixel_checks[], filter_checks[], range_checks[], warp_checks[], network_checks[];

/* A run's random numbers and guarded buffers. */
#include "core/simd/check-run.h"

#define LINE 64
#define MOST_BLOCKS 20

int
draw (const Run *run, int least, int most)
{
  return g_rand_int_range (run->random, least, most + 1);
}

float
draw_real (const Run *run, double least, double most)
{
  return (float) g_rand_double_range (run->random, least, most);
}

int
draw_count (const Run *run)
{
  const int blocks = draw (run, 1, MOST_BLOCKS);

  return RSP_BLOCK * (run->repeats > 1 ? MOST_BLOCKS : blocks);
}

static float
draw_sample (const Run *run, Fill fill)
{
  static const float extremes[] = { 0,     1,     -0.0F,  1e-20F,   4e4F,      -1e7F,
                                    1e10F, 5e29F, -2e30F, INFINITY, -INFINITY, NAN };

  if (draw (run, 0, 7) == 0)
    return extremes[draw (run, 0, fill == FILL_ANY ? RSP_COUNT (extremes) - 1 : 1)];
  return fill == FILL_UNIT ? draw_real (run, 0, 1) : draw_real (run, -1, 2);
}

static int
rows_of (const Buffer *self)
{
  return MAX (self->shape.rows, 1);
}

/* As a float, four of an input's are NaN, so a loop that uses what lies beyond a row shows it. An output's differ,
 * so one that copies too much does. */
static guint8
guard_of (const Buffer *self)
{
  return self->shape.fill ? 0xff : 0xfe;
}

static gssize
size_of (const Buffer *self)
{
  return self->stride * rows_of (self) + 3L * LINE;
}

Buffer *
take (Run *run, Shape shape)
{
  const gssize size = rsp_sample_size (shape.sample);
  Buffer *self = g_new (Buffer, 1);

  *self =
      (Buffer){ shape, .stride = rsp_round_up (shape.count * (int) size + shape.spare + 1, LINE) };
  self->memory = memset (g_malloc (size_of (self)), guard_of (self), size_of (self));
  self->first = self->memory + 2L * LINE - (guintptr) self->memory % LINE
                + (shape.unaligned ? size * draw (run, 0, 15) : 0);
  for (gssize y = 0; y < rows_of (self); y++)
    for (gssize i = 0; i < shape.count; i++)
      rsp_loops_plain.pack (self->first + y * self->stride + i * size,
                            (float[]){ shape.fill ? draw_sample (run, shape.fill) : 0.25F },
                            shape.sample, 1, 0);
  g_ptr_array_add (run->buffers, self);
  return self;
}

float *
take_floats (Run *run, int count, Fill fill, double tolerance)
{
  return (float *) take (run, (Shape){ RSP_SAMPLE_FLOAT, count, fill, .tolerance = tolerance })
      ->first;
}

gpointer
take_rows (Run *run, const Buffer *buffer)
{
  guint8 **rows =
      (guint8 **) take (run, (Shape){ RSP_SAMPLE_U8, rows_of (buffer) * (int) sizeof *rows,
                                      .tolerance = UNDEFINED })
          ->first;

  for (int y = 0; y < rows_of (buffer); y++)
    rows[y] = buffer->first + y * buffer->stride;
  return (gpointer) rows;
}

void
note (Run *run, gboolean answer)
{
  *take_floats (run, 1, FILL_NOTHING, 0) = answer ? 1 : 0;
}

guint64
ticks (void)
{
#ifdef __x86_64__
  return __builtin_ia32_rdtsc ();
#else
  return 1000 * g_get_monotonic_time ();
#endif
}

static void
buffer_free (gpointer buffer)
{
  g_free (((Buffer *) buffer)->memory);
  g_free (buffer);
}

Run
run_check (const Check *check, const RspLoops *loops, guint32 seed, int repeats)
{
  Run run = { loops, g_rand_new_with_seed (seed), g_ptr_array_new_with_free_func (buffer_free),
              repeats, G_MAXUINT64 };

  check->run (&run);
  return run;
}

void
run_clear (Run *self)
{
  g_rand_free (self->random);
  g_ptr_array_unref (self->buffers);
}

static gboolean
guards_hold (const Buffer *self)
{
  const gssize used =
      (gssize) self->shape.count * rsp_sample_size (self->shape.sample) + self->shape.spare;

  for (const guint8 *byte = self->memory; byte < self->memory + size_of (self); byte++)
    {
      const gssize at = byte - self->first;

      if (*byte != guard_of (self)
          && (at < 0 || at >= self->stride * rows_of (self) || at % self->stride >= used))
        return FALSE;
    }
  return TRUE;
}

static double
value_at (const Buffer *self, gssize y, gssize i)
{
  const guint8 *row = self->first + y * self->stride;

  return self->shape.sample == RSP_SAMPLE_U8    ? (double) row[i]
         : self->shape.sample == RSP_SAMPLE_U16 ? (double) ((const guint16 *) row)[i]
                                                : ((const float *) row)[i];
}

char *
run_compare (const Run *self, const Run *plain)
{
  for (guint k = 0; k < self->buffers->len; k++)
    {
      const Buffer *own = self->buffers->pdata[k], *other = plain->buffers->pdata[k];
      const Shape shape = own->shape;

      if (!guards_hold (own) || !guards_hold (other))
        return g_strdup_printf ("buffer %u was written beyond its bounds", k);
      for (int y = 0; y < rows_of (own) && shape.tolerance != UNDEFINED; y++)
        for (int i = 0; i < shape.count; i++)
          {
            const double got = value_at (own, y, i), wanted = value_at (other, y, i),
                         allowed =
                             shape.tolerance
                             * (shape.sample == RSP_SAMPLE_FLOAT ? MAX (fabs (wanted), 1) : 1);

            if (!(got == wanted || (isfinite (wanted) && fabs (got - wanted) <= allowed)
                  || (isnan (got) && isnan (wanted))))
              return g_strdup_printf ("buffer %u, row %d, sample %d of %d is %.9g, not %.9g", k, y,
                                      i, shape.count, got, wanted);
          }
    }
  return NULL;
}

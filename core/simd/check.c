/* Walks the table of loops, and checks each at every level that the processor has.
 *
 *   check-loops [--bench] [LOOP]
 *
 * --bench prints each loop's mean cycles over its random shapes, or nanoseconds where there is no such counter. */
#include "core/simd/check-run.h"

#include <stdio.h>

#define SEEDS 150
#define BENCH_SEEDS 24
#define BENCH_REPEATS 20

static const Check *
check_at (gsize offset)
{
  static const Check *const lists[] = { pixel_checks, filter_checks, range_checks, warp_checks,
                                        network_checks };

  for (int i = 0; i < RSP_COUNT (lists); i++)
    for (const Check *check = lists[i]; check->name; check++)
      if (check->offset == offset)
        return check;
  return NULL;
}

static gboolean
has_loop (const RspLoops *loops, const Check *check)
{
  return loops && G_STRUCT_MEMBER (GCallback, loops, check->offset) != NULL;
}

static gboolean
verify (const Check *check, const RspLoops *loops)
{
  for (guint32 seed = 0; seed < SEEDS; seed++)
    {
      g_auto (Run) plain = run_check (check, &rsp_loops_plain, seed, 1);
      g_auto (Run) own = run_check (check, loops, seed, 1);
      g_autofree char *fault = run_compare (&own, &plain);

      if (fault)
        {
          printf ("not ok %s at %s, seed %u: %s\n", check->name, loops->name, seed, fault);
          return FALSE;
        }
    }
  printf ("ok %s at %s\n", check->name, loops->name);
  return TRUE;
}

static void
bench (const Check *check)
{
  printf ("%-16s", check->name);
  for (int level = RSP_LEVEL_PLAIN; level <= RSP_LEVEL_AVX512; level++)
    if (has_loop (rsp_loops_of_level (level), check))
      {
        double mean = 0;

        for (guint32 seed = 0; seed < BENCH_SEEDS; seed++)
          {
            g_auto (Run) run = run_check (check, rsp_loops_of_level (level), seed, BENCH_REPEATS);

            mean += (double) run.ticks / BENCH_SEEDS;
          }
        printf ("  %s %8.0f", rsp_loops_of_level (level)->name, mean);
      }
  printf ("\n");
}

int
main (int argc, char **argv)
{
  const gboolean benches = g_strcmp0 (argv[1], "--bench") == 0;
  const char *wanted = argc > 1 + benches ? argv[1 + benches] : NULL;
  gboolean passed = TRUE, found = FALSE;

  for (gsize offset = offsetof (RspLoops, unpack); offset < sizeof (RspLoops);
       offset += sizeof (GCallback))
    {
      const Check *check = check_at (offset);

      if (!check)
        printf ("not ok: the loop at byte %d of RspLoops has no check\n", (int) offset);
      passed &= check != NULL;
      if (!check || (wanted && strcmp (wanted, check->name) != 0))
        continue;
      found = TRUE;
      if (benches)
        bench (check);
      for (int level = RSP_LEVEL_BASELINE; level <= RSP_LEVEL_AVX512 && !benches; level++)
        if (has_loop (rsp_loops_of_level (level), check))
          passed &= verify (check, rsp_loops_of_level (level));
    }
  if (!found)
    printf ("not ok: there is no loop %s\n", wanted);
  return !(passed && found);
}

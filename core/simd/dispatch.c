/* Chooses the inner loops at run time. */
#include "core/options/text.h"
#include "core/simd/loops.h"

const RspLoops *
rsp_loops_of_level (RspLevel level)
{
#ifdef HAVE_X86_LEVELS
  const gboolean avx2 = __builtin_cpu_supports ("avx2") && __builtin_cpu_supports ("fma");
  const gboolean avx512 = __builtin_cpu_supports ("avx512f") && __builtin_cpu_supports ("avx512bw")
                          && __builtin_cpu_supports ("avx512dq")
                          && __builtin_cpu_supports ("avx512vl");

  if (level == RSP_LEVEL_AVX512 && avx2 && avx512)
    return &rsp_loops_avx512;
  if (level == RSP_LEVEL_AVX2 && avx2)
    return &rsp_loops_avx2;
#endif
  if (level == RSP_LEVEL_BASELINE)
    return &rsp_loops_baseline;
  return level == RSP_LEVEL_PLAIN ? &rsp_loops_plain : NULL;
}

static gboolean
read_cap (int *cap, GError **error)
{
  static const RspChoice levels[] = {
    { "plain", NULL }, { "baseline", NULL }, { "avx2", NULL }, { "avx512", NULL }, { NULL, NULL },
  };
  const char *text = g_getenv ("RESPLINE_CPU");

  *cap = RSP_LEVEL_AVX512;
  return !text || !*text || rsp_parse_choice (text, "RESPLINE_CPU", levels, cap, error);
}

gboolean
rsp_loops_check_environment (GError **error)
{
  int cap;

  return read_cap (&cap, error);
}

const RspLoops *
rsp_loops_best (void)
{
  int level;

  read_cap (&level, NULL);
  while (!rsp_loops_of_level (level))
    level--;
  return rsp_loops_of_level (level);
}

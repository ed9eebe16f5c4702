/* The sets of kernels that comparisons run, and the search for the best of Said's. */
#include "core/kernel/analysis.h"
#include "core/kernel/said.h"
#include "core/measure/experiment.h"

const RspChoice rsp_sets[] = {
  { "survey", NULL }, { "catalogue", NULL }, { "classic", NULL }, { NULL, NULL }
};

static void
add (GArray *kernels, const char *family, double first, double second)
{
  const RspKernelSpec spec = { rsp_family_find (family), { first, second } };

  g_array_append_val (kernels, spec);
}

static void
add_named (GArray *kernels, const char *names)
{
  g_auto (GStrv) list = g_strsplit (names, " ", 0);

  for (char **name = list; *name; name++)
    {
      const RspKernelSpec spec = rsp_kernel_spec (*name);

      g_array_append_val (kernels, spec);
    }
}

/* Meijering (2000), 6.4.1: all of that chapter's kernels up to a support of 10. */
static void
add_survey (GArray *kernels)
{
  add_named (kernels, "nearest linear dodgson");
  for (int degree = 3; degree <= 9; degree += 2)
    for (int constraint = 0; constraint < 3; constraint++)
      add (kernels, "meijering", degree, constraint);
  for (int degree = 2; degree <= 9; degree++)
    {
      add (kernels, "lagrange", degree, 0);
      add (kernels, "bspline", degree, 0);
    }
  for (int radius = 1; radius <= 5; radius++)
    {
      for (const RspFamily *family = rsp_families; family->name; family++)
        if (family->window && rsp_family_count_parameters (family) == 1)
          add (kernels, family->name, radius, 0);
      for (int i = 0; i < 4; i++)
        {
          add (kernels, "kaiser", radius, 5 + i);
          add (kernels, "gaussian", radius, 2.5 + i / 2.0);
        }
    }
}

/* Every family with its defaults, and the well-known ones at other sizes too. */
static void
add_catalogue (GArray *kernels)
{
  for (const RspFamily *family = rsp_families; family->name; family++)
    add_named (kernels, family->name);
  add_named (kernels, "bspline:2 bspline:5 bspline:7 bspline:9 omoms:2 omoms:5 omoms:7 omoms:9");
  add_named (kernels, "keys:-0.75 lagrange:5 lanczos:2 lanczos:4 lanczos:5 said:0.284,0.64");
}

GArray *
rsp_set_kernels (RspSet set)
{
  GArray *kernels = g_array_new (FALSE, FALSE, sizeof (RspKernelSpec));

  if (set == RSP_SET_SURVEY)
    add_survey (kernels);
  else if (set == RSP_SET_CATALOGUE)
    add_catalogue (kernels);
  else
    add_named (kernels, "linear keys lanczos:3 said bspline:3 omoms:3 bspline:5 omoms:5 omoms:7");
  return kernels;
}

#define TUNE_GRID 5
#define TUNE_ROUNDS 10

typedef struct
{
  RspTest test;
  const RspImage *original;
  RspOptions options;
  double limit;
  RspJob *job;
  int runs;
  GError *error;
} Tuning;

/* Kernels beyond the limit cost more than any within it, and less the nearer they are to it. */
static double
tuning_cost (const RspKernelSpec *said, gpointer data)
{
  Tuning *tuning = data;
  RspKernel kernel;
  RspScore score;

  rsp_kernel_init (&kernel, said, RSP_FLOAT_CUT);

  const double excess = rsp_analysis_overshoot (&kernel) - tuning->limit;

  if (excess > 0)
    return 1e9 * (1 + excess);

  /* The number of runs is not known beforehand, so the progress only approaches its end. */
  rsp_job_set_share (tuning->job, 1 - pow (0.96, tuning->runs), 1 - pow (0.96, tuning->runs + 1));
  tuning->runs++;
  tuning->options.kernel = *said;

  g_autoptr (RspImage) result =
      rsp_experiment_run (tuning->test, tuning->original, rsp_step_with_options, &tuning->options,
                          tuning->job, &score, &tuning->error);

  return result ? score.rmse : NAN;
}

gboolean
rsp_tune_said (RspTest test, const RspImage *original, const RspOptions *options, double limit,
               RspJob *job, RspKernelSpec *best, GError **error)
{
  Tuning tuning = { test, original, *options, limit, job, 0, NULL };

  if (!rsp_method_takes_kernel (options->method,
                                &(RspKernelSpec){ .family = rsp_family_find ("said") }, NULL))
    tuning.options.method = RSP_METHOD_STRETCH;
  *best = rsp_said_search (tuning_cost, &tuning, TUNE_GRID, TUNE_ROUNDS);
  if (tuning.error)
    {
      g_propagate_error (error, tuning.error);
      return FALSE;
    }
  return tuning.runs > 0
         || rsp_fail (error, RSP_ERROR_INVALID, _ ("None of Said's kernels overshoots so little"));
}

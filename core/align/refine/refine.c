/* The optimizer.
 *
 * The metrics change from step to step, so their costs cannot say whether a step was too long or too
 * short. The next step says it instead, by turning back or going on. */
#include "core/align/refine/refine.h"

#include "core/align/constants.h"
#include "core/align/refine/metrics.h"
#include "core/align/solve.h"

#define FEWEST_MATCHES 40
#define DAMPING 1e-4
/* In pixels of the level. */
#define LONGEST_STEP 2.0
/* Of bending, against the mean weight of a knot, at a stiffness of 1. */
#define BENDING_COST 0.004

/* The parameters, as changes of a matrix that acts on the frame scaled to [-1, 1]. Each model takes
 * the first so many. */
enum
{
  SHIFT_X,
  SHIFT_Y,
  TURN,
  GROW,
  STRETCH,
  SHEAR,
  TILT_X,
  TILT_Y,
  PARAMETERS
};

static double
radius_of (RspRect frame)
{
  return MAX (frame.width, frame.height) / 2.0;
}

/* Adds to the equations of the whole, or to those of each part. The unknowns are in pixels of the canvas, at the
 * frame's border. */
static void
add_matches (const RspMatches *matches, const RspNormals *normals, gboolean by_part)
{
  static const int unknowns[PARAMETERS] = { 0, 1, 2, 3, 4, 5, 6, 7 };
  const RspRect frame = matches->level->place;
  const RspPoint centre = rsp_rect_centre (frame);
  const double unit = 1 / radius_of (frame);

  RSP_FOR_SEEN (match, matches)
  {
    const double x = (match->at.x - centre.x) * unit, y = (match->at.y - centre.y) * unit,
                 u = match->slope[0], v = match->slope[1], outwards = u * x + v * y;

    rsp_normals_add (&normals[by_part ? rsp_part_of (frame, match->at) : 0], unknowns,
                     (double[]){ u, v, v * x - u * y, outwards, u * x - v * y, u * y + v * x,
                                 outwards * x, outwards * y },
                     normals->size, -match->error, match->weight);
  }
}

static RspNormals
equations_of_matrix (const RspMatches *matches, int parameters)
{
  const RspNormals normals = rsp_normals_new (parameters, parameters);

  add_matches (matches, &normals, FALSE);
  return normals;
}

static void
move_matrix (RspEstimate *estimate, RspRect frame, const double *step, int parameters)
{
  const double radius = radius_of (frame);
  double p[PARAMETERS] = { 0 };

  for (int i = 0; i < parameters; i++)
    p[i] = step[i] / radius;

  const double c = cos (p[TURN]) + p[GROW], s = sin (p[TURN]);
  const RspMatrix change = { { c + p[STRETCH], p[SHEAR] - s, step[SHIFT_X], p[SHEAR] + s,
                               c - p[STRETCH], step[SHIFT_Y], -p[TILT_X] / radius,
                               -p[TILT_Y] / radius, 1 } };

  estimate->back =
      rsp_matrix_then (rsp_matrix_about (change, rsp_rect_centre (frame)), estimate->back);
}

/* Asks that a difference of knots, with the step, be 0. */
static void
add_bend (const RspNormals *normals, const RspField *field, const int *knots, const double *factors,
          int count, double weight)
{
  for (int axis = 0; axis < 2; axis++)
    {
      int unknowns[4];
      double bend = 0;

      for (int i = 0; i < count; i++)
        {
          unknowns[i] = 2 * knots[i] + axis;
          bend += factors[i] * (axis ? field->knots[knots[i]].y : field->knots[knots[i]].x);
        }
      rsp_normals_add (normals, unknowns, factors, count, -bend, weight);
    }
}

/* The energy of a thin plate. */
static void
add_stiffness (const RspNormals *normals, const RspField *field, double stiffness)
{
  const double weight = stiffness * BENDING_COST * rsp_normals_mean_diagonal (normals);
  const int columns = field->columns;

  for (int k = 0; k < columns * field->rows; k++)
    {
      const int right = columns - 1 - k % columns, below = field->rows - 1 - k / columns;

      if (right > 1)
        add_bend (normals, field, (int[]){ k, k + 1, k + 2 }, (double[]){ 1, -2, 1 }, 3, weight);
      if (below > 1)
        add_bend (normals, field, (int[]){ k, k + columns, k + 2 * columns },
                  (double[]){ 1, -2, 1 }, 3, weight);
      if (right && below)
        add_bend (normals, field, (int[]){ k, k + 1, k + columns, k + columns + 1 },
                  (double[]){ 1, -1, -1, 1 }, 4, 2 * weight);
    }
}

/* The field moves points along the moving picture's axes, and the slopes are along the reference's. */
static RspNormals
equations_of_field (const RspMatches *matches, const RspEstimate *estimate, double stiffness)
{
  const RspField *field = estimate->field;
  const RspMatrix forward = rsp_matrix_invert (&estimate->back);
  const RspNormals normals =
      rsp_normals_new (2 * field->columns * field->rows, 2 * (3 * field->columns + 4));

  RSP_FOR_SEEN (match, matches)
  {
    const RspStencil stencil = rsp_field_stencil (field, match->at);
    int unknowns[32];
    double factors[32];

    for (int i = 0; i < 32; i++)
      {
        unknowns[i] = 2 * stencil.knots[i / 2] + i % 2;
        factors[i] =
            stencil.weights[i / 2]
            * (match->slope[0] * forward.m[i % 2] + match->slope[1] * forward.m[3 + i % 2]);
      }
    rsp_normals_add (&normals, unknowns, factors, 32, -match->error, match->weight);
  }
  add_stiffness (&normals, field, stiffness);
  return normals;
}

static void
move_field (RspField *field, const double *step)
{
  for (int k = 0; k < field->columns * field->rows; k++)
    field->knots[k] =
        (RspPoint){ field->knots[k].x + step[2 * k], field->knots[k].y + step[2 * k + 1] };
}

/* How steps are scaled. */
typedef struct
{
  double gain;
  double *last; /* the step before, as it was proposed */
} StepSize;

/* Scales a step, and gives its length. If a step of g times the proposal leaves the share r of it,
 * then g / (1 - r) would have been right. */
static double
scale_step (StepSize *self, double *step, int count, double pixel)
{
  double along = 0, before = 0, length = 0;

  for (int i = 0; i < count; i++)
    {
      along += self->last ? step[i] * self->last[i] : 0;
      before += self->last ? self->last[i] * self->last[i] : 0;
      length += step[i] * step[i];
    }
  length = sqrt (length / (count > PARAMETERS ? count / 2.0 : 1)) / pixel;
  if (before > 0)
    self->gain = CLAMP (self->gain / CLAMP (1 - along / before, 0.5, 3), 0.2, 8);
  self->gain = MIN (self->gain, LONGEST_STEP / (length + 1e-12));
  g_free (self->last);
  self->last = g_memdup2 (step, count * sizeof *step);
  for (int i = 0; i < count; i++)
    step[i] *= self->gain;
  return length * MAX (self->gain, 1);
}

gboolean
rsp_refine (RspMatches *matches, RspEstimate *estimate, const RspAlignChoices *choices,
            double tolerance, GCancellable *cancellable)
{
  const gboolean elastic = choices->model == RSP_MODEL_ELASTIC, is_final = tolerance < ROUGH_STEP;
  const RspRect frame = matches->level->place;
  StepSize step_size = { 1, NULL };
  gboolean settled = TRUE;

  for (int cell = 0; cell < matches->cells; cell++)
    matches->inlier[cell] = 1;
  for (int i = 0; i < (is_final || elastic ? MOST_STEPS : MOST_ROUGH_STEPS)
                  && !g_cancellable_is_cancelled (cancellable);
       i++)
    {
      rsp_matches_follow (matches, estimate);
      if (!(settled = matches->seen >= FEWEST_MATCHES))
        break;
      if (choices->metric == RSP_METRIC_SQUARES)
        rsp_weigh_squares (matches, !estimate->skips_marks);
      else
        rsp_weigh_information (matches);

      g_auto (RspNormals) normals =
          elastic ? equations_of_field (matches, estimate, choices->stiffness)
                  : equations_of_matrix (matches, rsp_motion_parameters (choices->model));

      if (!(settled = rsp_normals_solve (&normals, DAMPING)))
        break;

      const double length =
          scale_step (&step_size, normals.right, normals.size, 1 / matches->level->scale.x);

      if (elastic)
        move_field (estimate->field, normals.right);
      else
        move_matrix (estimate, frame, normals.right, normals.size);
      if (length < tolerance && i > 0)
        break;
      tolerance *= is_final && !elastic ? LOOSENING : 1;
    }
  g_free (step_size.last);
  return settled && rsp_matrix_check (&estimate->back, frame, NULL);
}

void
rsp_refine_without_parts (const RspMatches *matches, const RspEstimate *estimate, RspMotion model,
                          RspMatrix others[RSP_PARTS])
{
  const int count = rsp_motion_parameters (model);
  g_auto (RspNormals) all = rsp_normals_new (count, count);
  RspNormals parts[RSP_PARTS];

  for (int part = 0; part < RSP_PARTS; part++)
    parts[part] = rsp_normals_new (count, count);
  add_matches (matches, parts, TRUE);
  for (int part = 0; part < RSP_PARTS; part++)
    for (int i = 0; i < count * count; i++)
      all.matrix[i] += parts[part].matrix[i];
  for (int part = 0; part < RSP_PARTS; part++)
    {
      g_auto (RspNormals) rest = parts[part];
      RspEstimate other = *estimate;

      for (int i = 0; i < count * count; i++)
        rest.matrix[i] = all.matrix[i] - rest.matrix[i];
      for (int i = 0; i < count; i++)
        rest.right[i] = -rest.right[i];
      if (rsp_normals_solve (&rest, DAMPING))
        move_matrix (&other, matches->level->place, rest.right, count);
      others[part] =
          rsp_matrix_check (&other.back, matches->level->place, NULL) ? other.back : estimate->back;
    }
}

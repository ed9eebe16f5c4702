/* The table of kinds, and their recognisers. Levels are of 255. */
#include "core/measure/kinds.h"

/* A step between neighbours that no shading makes. */
#define HARD_STEP 24
#define MOST_SPRITE_COLOURS 64
#define LARGEST_SPRITE 1024
/* How far a screen's dots may lie apart, in pixels. */
#define MOST_LAG 12

static int
count_patches (const RspSurvey *survey)
{
  return survey->columns * survey->rows;
}

static int
count_pixels (const RspSurvey *survey)
{
  return count_patches (survey) * survey->width * survey->height;
}

static const guint8 *
pixel_at (const RspSurvey *survey, int index)
{
  const int row = index / survey->width;

  return survey->patches[row / survey->height][row % survey->height][index % survey->width];
}

static float
luma_of (const guint8 pixel[3])
{
  return rsp_jpeg_luma ((float[]){ pixel[0], pixel[1], pixel[2] });
}

/* The shares of the pixels that differ from their left neighbour a little, and by a hard step. */
typedef struct
{
  double soft, hard;
} Steps;

static Steps
count_steps (const RspSurvey *survey)
{
  const int count = count_pixels (survey);
  Steps steps = { 0 };

  for (int i = 0; i < count; i++)
    {
      const guint8 *own = pixel_at (survey, i), *left = i % survey->width ? own - 3 : own;
      const int step =
          MAX (MAX (ABS (own[0] - left[0]), ABS (own[1] - left[1])), ABS (own[2] - left[2]));

      steps.soft += step > 0 && step < HARD_STEP;
      steps.hard += step >= HARD_STEP;
    }
  return (Steps){ steps.soft / count, steps.hard / count };
}

/* It stops counting above `most`. */
static guint
count_colours (const RspSurvey *survey, guint most)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (int i = 0; i < count_pixels (survey) && g_hash_table_size (seen) <= most; i++)
    {
      const guint8 *pixel = pixel_at (survey, i);

      g_hash_table_add (seen, GINT_TO_POINTER (pixel[0] << 16 | pixel[1] << 8 | pixel[2]));
    }
  return g_hash_table_size (seen);
}

/* Few colours, which meet often and without shading. Two alone are a bilevel scan. */
static gboolean
is_pixel_art (const RspSurvey *survey)
{
  const guint colours = count_colours (survey, MOST_SPRITE_COLOURS);
  const Steps steps = count_steps (survey);

  return MAX (survey->layout.width, survey->layout.height) <= LARGEST_SPRITE && colours > 2
         && colours <= MOST_SPRITE_COLOURS && steps.hard > 0.08 && steps.soft < steps.hard / 5;
}

/* Nearly all vectors have length 1, vary, and face the viewer in the mean. */
static gboolean
is_normal_map (const RspSurvey *survey)
{
  const int count = count_pixels (survey);
  double unit = 0, slope = 0;
  RspPoint mean = { 0 };

  for (int i = 0; i < count; i++)
    {
      const guint8 *pixel = pixel_at (survey, i);
      const double x = pixel[0] / 127.5 - 1, y = pixel[1] / 127.5 - 1, z = pixel[2] / 127.5 - 1;

      unit += z > 0 && fabs (x * x + y * y + z * z - 1) < 0.1;
      slope += fabs (x) + fabs (y);
      mean = (RspPoint){ mean.x + x, mean.y + y };
    }
  return unit > 0.95 * count && slope > 0.02 * count
         && MAX (fabs (mean.x), fabs (mean.y)) < 0.1 * count;
}

typedef float Deviations[RSP_SURVEY_SIDE][RSP_SURVEY_SIDE];

static float
covariance (const Deviations patch, int right, int down)
{
  float sum = 0;

  for (int y = 0; y < RSP_SURVEY_SIDE - MOST_LAG; y++)
    for (int x = MAX (-right, 0); x < MAX (-right, 0) + RSP_SURVEY_SIDE - MOST_LAG; x++)
      sum += patch[y][x] * patch[y + down][x + right];
  return sum / ((RSP_SURVEY_SIDE - MOST_LAG) * (RSP_SURVEY_SIDE - MOST_LAG));
}

/* It is like itself after some shift, and after the same at a right angle, but unlike itself half way to both. */
static gboolean
has_screen (const RspPatchOfLevels levels)
{
  Deviations patch;
  float mean = 0;

  for (int i = 0; i < RSP_SURVEY_SIDE * RSP_SURVEY_SIDE; i++)
    mean += luma_of (levels[i / RSP_SURVEY_SIDE][i % RSP_SURVEY_SIDE])
            / (RSP_SURVEY_SIDE * RSP_SURVEY_SIDE);
  for (int i = 0; i < RSP_SURVEY_SIDE * RSP_SURVEY_SIDE; i++)
    patch[i / RSP_SURVEY_SIDE][i % RSP_SURVEY_SIDE] =
        luma_of (levels[i / RSP_SURVEY_SIDE][i % RSP_SURVEY_SIDE]) - mean;

  const float variance = covariance (patch, 0, 0);

  for (int right = 1; variance > HARD_STEP * HARD_STEP && right <= MOST_LAG; right++)
    for (int down = 0; down <= MOST_LAG; down++)
      if (covariance (patch, right, down) > 0.55F * variance
          && covariance (patch, -down, right) > 0.55F * variance
          && covariance (patch, right / 2, down / 2) < 0
          && covariance (patch, -down / 2, right / 2) < 0)
        return TRUE;
  return FALSE;
}

/* Every other patch is enough. */
static gboolean
is_halftone (const RspSurvey *survey)
{
  int screened = 0;

  for (int i = 0;
       MIN (survey->width, survey->height) == RSP_SURVEY_SIDE && i < count_patches (survey); i += 2)
    screened += has_screen (survey->patches[i]);
  return 4 * screened >= count_patches (survey);
}

/* Mostly light paper without colour, and some ink in thin strokes. */
static gboolean
is_document (const RspSurvey *survey)
{
  const int count = count_pixels (survey);
  int histogram[256] = { 0 }, paper = 255, coloured = 0, blank = 0, ink = 0;

  for (int i = 0; i < count; i++)
    {
      const guint8 *pixel = pixel_at (survey, i);

      histogram[lrintf (luma_of (pixel))]++;
      coloured += ABS (pixel[0] - pixel[1]) + ABS (pixel[1] - pixel[2]) > 2 * HARD_STEP;
    }
  for (int lighter = histogram[paper]; 2 * lighter < count;)
    lighter += histogram[--paper];
  for (int level = 0; level < 256; level++)
    {
      blank += ABS (level - paper) < HARD_STEP / 2 ? histogram[level] : 0;
      ink += level < paper / 2 ? histogram[level] : 0;
    }
  return paper > 180 && blank > 0.65 * count && coloured < 0.05 * count && ink > 0.015 * count
         && count_steps (survey).hard * count > 0.6 * ink;
}

static double
border_distance (const float lines[4][RSP_SURVEY_BORDER], int first, int second, int shift)
{
  double sum = 0;

  for (int i = 0; i < RSP_SURVEY_BORDER; i++)
    sum += fabsf (lines[first][i] - lines[second][(i + shift) % RSP_SURVEY_BORDER]);
  return sum / RSP_SURVEY_BORDER;
}

/* Opposite borders are as alike as neighbouring lines, and only where they face each other. */
static gboolean
is_seamless (const RspSurvey *survey)
{
  for (int axis = 0; axis < 2; axis++)
    {
      const float (*lines)[RSP_SURVEY_BORDER] = survey->borders[axis];
      const double inner =
                       (border_distance (lines, 0, 1, 0) + border_distance (lines, 2, 3, 0)) / 2,
                   seam = border_distance (lines, 1, 2, 0);

      if (inner < 0.5 || seam > 1.3 * inner
          || border_distance (lines, 1, 2, RSP_SURVEY_BORDER * 3 / 8) < 2 * seam)
        return FALSE;
    }
  return TRUE;
}

static gboolean
is_photograph (const RspSurvey *survey)
{
  return count_steps (survey).soft > 0.3
         && count_colours (survey, 2 * MOST_SPRITE_COLOURS) > 2 * MOST_SPRITE_COLOURS;
}

static const RspPictureKind kinds[] = {
  { N_ ("a normal map"), "preset", "normal-map", is_normal_map },
  { N_ ("a halftone"), "preset", "halftone", is_halftone },
  { N_ ("a document"), "preset", "document", is_document },
  { N_ ("pixel art"), "preset", "crisp-pixels", is_pixel_art },
  { N_ ("a seamless tile"), "edge", "wrap", is_seamless },
  { N_ ("a photograph"), "preset", "automatic", is_photograph },
};

const RspPictureKind *
rsp_recognise (const RspSurvey *survey)
{
  for (int i = 0; MIN (survey->width, survey->height) >= 8 && i < RSP_COUNT (kinds); i++)
    if (kinds[i].recognises (survey))
      return &kinds[i];
  return NULL;
}

const RspPictureKind *
rsp_recognise_image (const RspImage *image)
{
  g_autofree RspSurvey *survey = rsp_survey_new (rsp_image_layout (image));

  for (int y = 0; y < survey->layout.height; y++)
    rsp_survey_take_row (survey, y, rsp_image_row (image, y));
  return rsp_recognise (survey);
}

gboolean
rsp_kind_is_photograph (const RspPictureKind *kind)
{
  return kind->recognises == is_photograph;
}

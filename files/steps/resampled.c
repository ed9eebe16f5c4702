/* Computes a page band by band, as it is read. */
#include "files/steps/resampled.h"

#include "core/resample/derive.h"
#include "files/metadata/colour.h"
#include "files/metadata/follow.h"
#include "files/metadata/science/description.h"
#include "files/steps/bands.h"
#include "files/steps/window.h"

typedef struct
{
  Pages pages;
  const Task *task;
  gboolean may_gain_alpha;
  gboolean is_stack; /* some page has said so, though only the first has the description */
  RspJob *job;

  const RspCurve *curve;
  GArray *parts;
  RspPlan *plans[5];   /* by the number of a part's channels */
  RspPlan *first_plan; /* the first part's */
  Window window;
  RspTile band;
  float *floats; /* of one part of the band */
} Resampled;

static const Content *
source_of (const Resampled *self)
{
  return &self->pages.source->content;
}

/* Where no alpha can say that there is nothing, white lies around a picture and 0 around data. */
static const RspBackdrop *
backdrop_of (const Resampled *self, const Part *part)
{
  static const RspBackdrop white = { { 1, 1, 1 } }, zero = { { 0 } };
  const Content *from = source_of (self);

  if (!content_is_plain (from))
    return rsp_has_alpha (part->channels) ? NULL : from->model == MODEL_CMYK ? &white : &zero;
  if (!from->alpha
      && (stored_is_measure (from->type) || from->colour_map.data || from->is_classes
          || from->white_is_zero || self->is_stack))
    return &zero;
  return self->may_gain_alpha ? NULL : &white;
}

/* Its left and right borders meet. */
static gboolean
is_full_sphere (const Content *content)
{
  const Blob xmp = content->metadata.xmp;
  g_autofree char *text = g_strndup (xmp.data ? (const char *) xmp.data : "", xmp.size);

  return ABS (content->width - 2 * content->height) <= 1
         && g_regex_match_simple ("GPano:ProjectionType\\W+equirectangular", text, 0, 0);
}

static gboolean
make_plans (Resampled *self, RspMatrix *moves, GError **error)
{
  const Content *from = source_of (self);
  const Task *task = self->task;
  RspOptions options = options_for_content (task->options, from);
  const RspSample sample = content_is_direct (from) ? (RspSample) from->type : RSP_SAMPLE_FLOAT;

  self->curve = colour_curve (from, self->pages.context);
  if (from->model == MODEL_CMYK && options.use == RSP_USE_WARP && rsp_outside_is_solid (&options)
      && options.outside != 0xffffff)
    return rsp_fail (error, RSP_ERROR_FAILED, _ ("Around a CMYK picture there can only be white"));
  if (from->is_classes && !(options.use & RSP_USES_OF_PRESETS))
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("Its samples name classes, so they cannot be filtered"));
  if (!place_outside_number (&options, from, sample, error))
    return FALSE;
  if (task->takes_edges && rsp_options_are_automatic (&options) && is_full_sphere (from))
    rsp_option_set (rsp_option_find ("edge", options.use), &options, "wrap,reflect", NULL);
  self->parts = parts_of (from);
  for (guint i = 0; i < self->parts->len; i++)
    {
      const Part *part = &g_array_index (self->parts, Part, i);
      const TaskSource source = { { from->width, from->height, part->channels, sample,
                                    .curve = self->curve },
                                  backdrop_of (self, part),
                                  from,
                                  self->pages.source->page };
      RspPlan **plan = &self->plans[part->channels];

      if (!*plan)
        *plan = task->plan (&source, &options, task->data, moves, error);
      if (!*plan)
        return FALSE;
      self->first_plan = self->first_plan ? self->first_plan : *plan;
    }
  return self->first_plan != NULL;
}

/* Whether the result holds no value that the source does not. */
static gboolean
only_copies (const RspPlan *plan)
{
  int origin[2];

  return rsp_plan_copies (plan) && plan->class->trace (plan, 0, 0, origin)
         && plan->class->trace (plan, plan->result.width - 1, plan->result.height - 1, origin);
}

static void
describe_derivative (Content *content, const RspOptions *options, RspSample sample,
                     Context *context)
{
  const gboolean is_signed = rsp_derivative_is_signed (options->derivative);

  content->derivative.taken = TRUE;
  content->derivative.magnitude = !is_signed;
  content->derivative.angle = options->derivative == RSP_DERIVE_DIRECTION;
  content->derivative.zero = is_signed && sample != RSP_SAMPLE_FLOAT
                                 ? round (rsp_signed_zero (sample) * content_stored_top (content))
                                 : 0;
  metadata_drop_gain_map (&content->metadata, context);
}

static void
describe (Resampled *self, const RspMatrix *moves)
{
  Content *content = &self->pages.content;
  const RspLayout *result = &self->first_plan->result;

  *content = *source_of (self);
  content_move (content, moves, result->width, result->height);
  if (!only_copies (self->first_plan))
    content_mix (content);
  if (content_is_plain (content) && result->channels > content->bands)
    content->alpha = content->bands++;
  if (self->task->options->use == RSP_USE_DERIVE)
    describe_derivative (content, self->task->options, result->sample, self->pages.context);
}

static RspSituation
situation_of (const Resampled *self, const RspMatrix *moves)
{
  const Content *from = source_of (self);
  const RspLayout source = { from->width, from->height,
                             content_is_plain (from) ? from->bands : 1 + (from->alpha != 0),
                             .curve = self->curve };
  const RspPlan *plan = self->first_plan;
  const RspMatrix on_canvas = rsp_matrix_then (*moves, rsp_matrix_shift (plan->x, plan->y));

  if (self->task->options->use != RSP_USE_WARP)
    return rsp_situation_of_resize (&source, (int) round (moves->m[0] * from->width),
                                    (int) round (moves->m[4] * from->height));
  return rsp_situation_of_warp (
      &source, &on_canvas, (RspRect){ plan->x, plan->y, plan->result.width, plan->result.height });
}

static RspSpan
rows_needed (RspSpan rows, gconstpointer data)
{
  const Resampled *self = data;
  const RspRect band = { 0, rows.start, self->pages.content.width, rows.length };
  RspRect needed = { 0 };

  if (self->first_plan->class->examine)
    return (RspSpan){ 0, source_of (self)->height };
  for (int i = 0; i < RSP_COUNT (self->plans); i++)
    if (self->plans[i])
      needed = rsp_rect_union (needed, rsp_plan_needs (self->plans[i], band));
  return rsp_rect_rows (needed);
}

static void
clear (Pages *pages)
{
  Resampled *self = (Resampled *) pages;

  g_clear_pointer (&self->parts, g_array_unref);
  for (int i = 0; i < RSP_COUNT (self->plans); i++)
    g_clear_pointer (&self->plans[i], rsp_plan_free);
  self->first_plan = NULL;
  window_clear (&self->window);
  g_clear_pointer (&self->band.pixels, g_free);
  g_clear_pointer (&self->floats, g_free);
}

static gboolean
turn (Pages *pages, int page, GError **error)
{
  Resampled *self = (Resampled *) pages;
  const Content *content = &pages->content;
  RspMatrix moves = { 0 };

  clear (pages);
  if (!pages_turn (pages->source, page, error))
    return FALSE;
  self->is_stack |= description_is_calibrated (source_of (self)->metadata.description);
  if (!make_plans (self, &moves, error))
    {
      g_prefix_error (error, "%s: ", pages->name);
      return FALSE;
    }
  describe (self, &moves);

  RspSituation situation = situation_of (self, &moves);

  situation.copies |= content->is_classes;
  situation.parted = !content_is_direct (source_of (self));
  if (self->task->observe)
    self->task->observe (&situation, self->task->observer);
  if (!window_init (&self->window, pages->source, content, rows_needed, self, error))
    return FALSE;

  const int height = MIN (self->window.band_height, content->height);

  self->band = (RspTile){ .pixels = rsp_try_alloc (height, content_row_size (content), error),
                          .stride = content_row_size (content) };
  if (!self->band.pixels || content_is_direct (source_of (self)))
    return self->band.pixels != NULL;
  self->floats = rsp_try_alloc ((gsize) height * content->width, 4 * sizeof (float), error);
  return self->floats != NULL;
}

typedef struct
{
  const Resampled *step;
  const Part *part;
} PartSource;

static gboolean
read_part (int x, int y, int width, int height, gpointer pixels, gsize stride, gpointer data,
           GError **error G_GNUC_UNUSED)
{
  const PartSource *self = data;
  const Content *from = source_of (self->step);

  for (int row = 0; row < height; row++)
    part_gather (self->part, from,
                 rsp_tile_address (&self->step->window.tile, x, y + row, content_pixel_size (from)),
                 (float *) ((guint8 *) pixels + row * stride), width);
  return TRUE;
}

static gboolean
render_part (const Resampled *self, const Part *part, GError **error)
{
  const RspPlan *plan = self->plans[part->channels];
  const RspRect band = self->band.rect;
  const RspSource source = { plan->source, .read = read_part,
                             .user_data = &(PartSource){ self, part } };
  const gsize count = (gsize) band.width * plan->result.channels;
  Part result = *part;

  if (!rsp_plan_render (plan, &source, band.x, band.y, band.width, band.height, self->floats,
                        count * sizeof (float), self->job, error))
    return FALSE;
  result.channels = plan->result.channels;
  for (int y = 0; y < band.height; y++)
    part_scatter (&result, &self->pages.content, self->floats + y * count,
                  rsp_tile_row (&self->band, band.y + y), band.width);
  return TRUE;
}

static void
set_progress (const Resampled *self, guint part)
{
  const Pages *pages = &self->pages;
  const double whole = (double) pages->count * pages->content.height,
               share = self->band.rect.height / whole / self->parts->len,
               start = ((double) pages->page * pages->content.height + self->band.rect.y) / whole;

  rsp_job_set_share (self->job, start + part * share, start + (part + 1) * share);
}

static gboolean
render_band (Resampled *self, int top, GError **error)
{
  const Content *content = &self->pages.content, *from = source_of (self);
  const RspRect band = { 0, top, content->width,
                         MIN (self->window.band_height, content->height - top) };

  self->band.rect = band;
  if (!window_show (&self->window, self->pages.source, top, error))
    return FALSE;
  if (content_is_direct (from))
    {
      const RspSource source = rsp_tile_as_source (&self->window.tile, &self->first_plan->source);

      if (top == 0 && !rsp_plan_examine (self->first_plan, &source, error))
        return FALSE;
      set_progress (self, 0);
      return rsp_plan_render (self->first_plan, &source, band.x, band.y, band.width, band.height,
                              self->band.pixels, self->band.stride, self->job, error);
    }
  for (guint i = 0; i < self->parts->len; i++)
    {
      set_progress (self, i);
      if (!render_part (self, &g_array_index (self->parts, Part, i), error))
        return FALSE;
    }
  if (rsp_plan_copies (self->first_plan))
    rsp_plan_copy_bytes (self->first_plan, &self->window.tile, content_pixel_size (from),
                         &self->band, content_pixel_size (content));
  return TRUE;
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  Resampled *self = (Resampled *) pages;

  for (int y = pages->row; y < pages->row + count; y++, rows += stride)
    {
      if (y % self->window.band_height == 0 && !render_band (self, y, error))
        return FALSE;
      memcpy (rows, rsp_tile_row (&self->band, y), self->band.stride);
    }
  return TRUE;
}

Pages *
resampled_new (Pages *source, const Task *task, gboolean may_gain_alpha, RspJob *job)
{
  static const PagesClass class = { turn, read_rows, clear };
  Resampled *self = pages_new_step (&class, sizeof (Resampled), source);

  self->task = task;
  self->may_gain_alpha = may_gain_alpha;
  self->job = job;
  return &self->pages;
}

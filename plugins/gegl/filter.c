/* One kind of filter, which renders whatever plan its operation makes. */
#include "plugins/gegl/filter.h"

#include "bridge/formats.h"
#include "core/resample/filters.h"
#include "core/warp/warp.h"
#include "plugins/gegl/choosers.h"
#include "plugins/gegl/properties.h"

#include <gegl-plugin.h>

/* A result passes through memory in bands of this many rows. */
#define BAND_HEIGHT 384

typedef struct
{
  GeglOperationFilterClass parent;
  const Operation *operation;
} FilterClass;

typedef struct
{
  GeglOperationFilter parent;
  GValue values[MAX_PROPERTIES];
  gboolean changed;
  char *complaint; /* the last one, which is not repeated */

  /* What the plan was made for. Without a plan, the input passes through. */
  GeglRectangle place;
  const Babl *given;
  RspPlan *plan;
  const Babl *in, *out;
  gboolean clips; /* to the range of the integers that it was given */
} Filter;

static GObjectClass *parent_class;

static const Operation *
operation_of (gconstpointer filter)
{
  return ((const FilterClass *) G_OBJECT_GET_CLASS (filter))->operation;
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec G_GNUC_UNUSED)
{
  Filter *self = (Filter *) object;

  if (!G_IS_VALUE (&self->values[id]))
    g_value_init (&self->values[id], G_VALUE_TYPE (value));
  g_value_copy (value, &self->values[id]);
  self->changed = TRUE;
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_copy (&((Filter *) object)->values[id], value);
  choosers_show_typed (object, spec, value);
}

static void
finalize (GObject *object)
{
  Filter *self = (Filter *) object;

  for (int id = 0; id < MAX_PROPERTIES; id++)
    g_value_unset (&self->values[id]);
  rsp_plan_free (self->plan);
  g_free (self->complaint);
  parent_class->finalize (object);
}

static RspRect
from_gegl (const GeglRectangle *rect, int x, int y)
{
  return (RspRect){ rect->x - x, rect->y - y, rect->width, rect->height };
}

static GeglRectangle
to_gegl (RspRect rect, int x, int y)
{
  return (GeglRectangle){ rect.x + x, rect.y + y, rect.width, rect.height };
}

/* Integers are read as floats, so that a stack of effects is rounded only once, at its end. */
static void
make_plan (Filter *self, GError **error)
{
  const Babl *own = rsp_format_workable (self->given);
  Settings settings;

  if (gegl_rectangle_is_infinite_plane (&self->place))
    {
      g_set_error_literal (error, RSP_ERROR, RSP_ERROR_INVALID,
                           _ ("The input is infinite, and passes unchanged; crop it first"));
      return;
    }
  if (!properties_read (G_OBJECT (self), operation_of (self), &settings, error))
    return;

  RspLayout layout = rsp_layout_of_format (own, self->place.width, self->place.height);

  settings.options.within_range = self->clips = layout.sample != RSP_SAMPLE_FLOAT;
  settings.options.float_zero = rsp_signed_zero (layout.sample);
  layout.sample = RSP_SAMPLE_FLOAT;
  self->in = rsp_format_like (own, layout.channels, layout.sample);
  self->plan =
      operation_of (self)->plan (&settings, &layout, from_gegl (&self->place, 0, 0), error);
  if (self->plan)
    self->out = rsp_format_like (own, self->plan->result.channels, layout.sample);
}

/* GEGL may ask about regions after the input has changed and before it prepares again. */
static const RspPlan *
current_plan (GeglOperation *operation)
{
  Filter *self = (Filter *) operation;
  const GeglRectangle *place = gegl_operation_source_get_bounding_box (operation, "input");
  const Babl *given = gegl_operation_get_source_format (operation, "input");
  g_autoptr (GError) error = NULL;

  place = place ? place : GEGL_RECTANGLE (0, 0, 0, 0);
  given = given ? given : babl_format ("RGBA float");
  if (!self->changed && given == self->given && gegl_rectangle_equal (place, &self->place))
    return self->plan;

  g_clear_pointer (&self->plan, rsp_plan_free);
  self->changed = FALSE;
  self->place = *place;
  self->given = self->in = self->out = given;
  if (!gegl_rectangle_is_empty (place))
    make_plan (self, &error);

  if (error && g_strcmp0 (error->message, self->complaint) != 0)
    g_message ("%s: %s", operation_of (self)->name, error->message);
  g_free (self->complaint);
  self->complaint = error ? g_strdup (error->message) : NULL;
  return self->plan;
}

static void
prepare (GeglOperation *operation)
{
  const Filter *self = (Filter *) operation;
  const gboolean planned = current_plan (operation) != NULL;

  gegl_operation_set_format (operation, "input", planned ? self->in : self->given);
  gegl_operation_set_format (operation, "output", planned ? self->out : self->given);
}

static GeglRectangle
get_bounding_box (GeglOperation *operation)
{
  const RspPlan *plan = current_plan (operation);

  return plan ? to_gegl (rsp_layout_rect (&plan->result), plan->x, plan->y)
              : ((Filter *) operation)->place;
}

static RspRect
within_result (const RspPlan *plan, const GeglRectangle *rect)
{
  GeglRectangle common = to_gegl (rsp_layout_rect (&plan->result), plan->x, plan->y);

  gegl_rectangle_intersect (&common, &common, rect);
  return from_gegl (&common, plan->x, plan->y);
}

static GeglRectangle
get_required_for_output (GeglOperation *operation, const gchar *pad G_GNUC_UNUSED,
                         const GeglRectangle *wanted)
{
  const RspPlan *plan = current_plan (operation);
  const GeglRectangle *place = &((Filter *) operation)->place;

  if (!plan)
    return *wanted;

  const RspRect rect = within_result (plan, wanted);

  return to_gegl (rsp_rect_is_empty (rect) ? (RspRect){ 0 } : rsp_plan_needs (plan, rect), place->x,
                  place->y);
}

/* The filters are symmetric, so what a change reaches is what it would need. */
static GeglRectangle
get_invalidated_by_change (GeglOperation *operation, const gchar *pad G_GNUC_UNUSED,
                           const GeglRectangle *changed)
{
  const RspPlan *plan = current_plan (operation);
  const GeglRectangle *place = &((Filter *) operation)->place;
  GeglRectangle common;

  if (!plan || !gegl_rectangle_intersect (&common, changed, place))
    return *changed;

  const RspRect rect = from_gegl (&common, place->x, place->y);

  return to_gegl (operation_of (operation)->use == RSP_USE_WARP ? rsp_warp_reaches (plan, rect)
                                                                : rsp_plan_needs (plan, rect),
                  plan->x, plan->y);
}

static void
clip (const RspImage *image)
{
  float *values = (float *) image->pixels;
  const gsize count = rsp_image_layout (image)->height * image->source.stride / sizeof (float);

  for (gsize i = 0; i < count; i++)
    values[i] = CLAMP (values[i], 0, 1);
}

static gboolean
process (GeglOperation *operation, GeglBuffer *input, GeglBuffer *output,
         const GeglRectangle *wanted, gint level G_GNUC_UNUSED)
{
  const Filter *self = (Filter *) operation;
  const RspPlan *plan = self->plan;
  g_autoptr (RspJob) job = rsp_job_new ();
  g_autoptr (GError) error = NULL;
  RspBufferSource source;

  if (!plan)
    {
      if (input)
        gegl_buffer_copy (input, wanted, GEGL_ABYSS_NONE, output, wanted);
      return TRUE;
    }

  const RspRect rect = within_result (plan, wanted);

  g_object_get (gegl_config (), "threads", &job->threads, NULL);
  rsp_buffer_source_init (&source, input, self->in, &self->place);
  for (int y = rect.y - rect.y % BAND_HEIGHT; !rsp_rect_is_empty (rect) && y < rect.y + rect.height;
       y += BAND_HEIGHT)
    {
      const RspRect band =
          rsp_rect_intersect (rect, (RspRect){ rect.x, y, rect.width, BAND_HEIGHT });
      const GeglRectangle place = to_gegl (band, plan->x, plan->y);
      g_autoptr (RspImage) pixels = rsp_plan_render_rect (plan, &source.source, band, job, &error);

      if (!pixels)
        {
          g_message ("%s: %s", operation_of (self)->name, error->message);
          return FALSE;
        }
      if (self->clips)
        clip (pixels);
      gegl_buffer_set (output, &place, 0, self->out, pixels->pixels, (int) pixels->source.stride);
    }
  return TRUE;
}

static void
class_init (gpointer class, gpointer data)
{
  const Operation *operation = data;
  GObjectClass *object = class;
  GeglOperationClass *gegl = class;

  parent_class = g_type_class_peek_parent (class);
  ((FilterClass *) class)->operation = operation;
  object->set_property = set_property;
  object->get_property = get_property;
  object->finalize = finalize;
  gegl->prepare = prepare;
  gegl->get_bounding_box = get_bounding_box;
  gegl->get_required_for_output = get_required_for_output;
  gegl->get_invalidated_by_change = get_invalidated_by_change;
  /* The core runs its own threads, on tiles that suit it. */
  gegl->threaded = FALSE;
  GEGL_OPERATION_FILTER_CLASS (class)->process = process;

  properties_install (object, operation);
  gegl_operation_class_set_keys (
      gegl, "name", operation->name, "title", _ (operation->title), "description",
      _ (operation->description), "categories", operation->categories, "license", "GPL3+",
      "position-dependent", operation->use == RSP_USE_WARP ? "true" : "false", "gimp:menu-path",
      "<Image>/Filters/Respline", "gimp:menu-label", _ (operation->menu_label), NULL);
}

void
filter_register (const Operation *operation)
{
  const GTypeInfo info = { sizeof (FilterClass), .class_init = class_init, .class_data = operation,
                           .instance_size = sizeof (Filter) };

  g_type_register_static (GEGL_TYPE_OPERATION_FILTER, operation->type_name, &info, 0);
}

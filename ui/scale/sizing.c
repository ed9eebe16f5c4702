/* The model of the Scale dialog's size. */
#include "ui/scale/sizing.h"

const RspChoice rsp_shapes[] = {
  { "inside", N_ ("Fit inside the size") },
  { "cover", N_ ("Cover the size, and crop") },
  { "stretch", N_ ("Stretch to the size") },
  { "keep", N_ ("Keep the proportions") },
  { NULL, NULL },
};

const RspChoice rsp_usual_sizes[] = {
  { "50% keep", N_ ("Half") },
  { "200% keep", N_ ("Double") },
  { "1200x1200 inside", N_ ("Web, within 1200 × 1200") },
  { "1920x1080 inside", N_ ("Full HD, within 1920 × 1080") },
  { "3840x2160 inside", N_ ("4K, within 3840 × 2160") },
  { "1080x1080 cover", N_ ("Square, 1080 × 1080") },
  { "10x15cm cover 300", N_ ("Print, 10 × 15 cm at 300 ppi") },
  { "20x30cm cover 300", N_ ("Print, 20 × 30 cm at 300 ppi") },
  { "8x10in cover 300", N_ ("Print, 8 × 10 in at 300 ppi") },
  { "210x297mm inside 300", N_ ("Within A4 at 300 ppi") },
  { NULL, NULL },
};

RspFit
rsp_shape_fit (RspShape shape)
{
  return shape == RSP_SHAPE_INSIDE  ? RSP_FIT_INSIDE
         : shape == RSP_SHAPE_COVER ? RSP_FIT_COVER
                                    : RSP_FIT_EXACT;
}

RspSizing
rsp_sizing_new (int width, int height, const double resolution[2])
{
  RspSizing self = { { width, height }, .old_resolution = { resolution[0], resolution[1] } };

  rsp_sizing_reset (&self);
  return self;
}

void
rsp_sizing_reset (RspSizing *self)
{
  for (int axis = 0; axis < 2; axis++)
    {
      self->sides[axis] = self->from[axis];
      self->resolution[axis] = self->old_resolution[axis];
    }
  self->shape = RSP_SHAPE_KEEP;
  self->for_print = FALSE;
  rsp_listeners_tell (&self->listeners);
}

void
rsp_sizing_set_side (RspSizing *self, int axis, double pixels, gboolean for_print)
{
  if (self->listeners.telling)
    return;
  self->sides[axis] = pixels;
  self->for_print = for_print;
  if (self->shape == RSP_SHAPE_KEEP)
    self->sides[!axis] = pixels * self->from[!axis] / self->from[axis];
  rsp_listeners_tell (&self->listeners);
}

void
rsp_sizing_set_shape (RspSizing *self, RspShape shape)
{
  if (self->listeners.telling)
    return;
  self->shape = shape;
  rsp_sizing_set_side (self, 0, self->sides[0], self->for_print);
}

void
rsp_sizing_set_resolution (RspSizing *self, double resolution)
{
  if (self->listeners.telling)
    return;
  for (int axis = 0; axis < 2; axis++)
    {
      self->sides[axis] *= self->for_print ? resolution / self->resolution[axis] : 1;
      self->resolution[axis] = resolution;
    }
  rsp_listeners_tell (&self->listeners);
}

static int
whole (double side)
{
  return (int) CLAMP (round (side), 1, 2 * RSP_MAX_SIDE);
}

RspSize
rsp_sizing_size (const RspSizing *self)
{
  return (RspSize){ whole (self->sides[0]), whole (self->sides[1]),
                    .fit = rsp_shape_fit (self->shape) };
}

double
rsp_sizing_new_resolution (const RspSizing *self)
{
  return self->resolution[0] != self->old_resolution[0]
                 || self->resolution[1] != self->old_resolution[1]
             ? self->resolution[0]
             : 0;
}

char *
rsp_sizing_print (const RspSizing *self, gboolean relative)
{
  const RspSize size = rsp_sizing_size (self);
  const double resolution =
      self->for_print ? self->resolution[0] : rsp_sizing_new_resolution (self);
  GString *text = g_string_new (NULL);

  if (self->shape != RSP_SHAPE_KEEP)
    g_string_printf (text, "%dx%d", size.width, size.height);
  else if (relative)
    g_string_printf (text, "%s%%",
                     rsp_number_text (round (1e4 * self->sides[0] / self->from[0]) / 100).text);
  else
    g_string_printf (text, "%dx", size.width);
  g_string_append_printf (text, " %s", rsp_shapes[self->shape].name);
  if (resolution > 0)
    g_string_append_printf (text, " %s", rsp_number_text (resolution).text);
  return g_string_free (text, FALSE);
}

gboolean
rsp_size_of_text (const char *text, RspSize *size, RspShape *shape, double *resolution)
{
  g_auto (GStrv) words = g_strsplit (text, " ", 3);
  const guint count = g_strv_length (words);
  int index = RSP_SHAPE_STRETCH;

  *resolution = 0;
  if (count == 0 || (count > 1 && !rsp_parse_choice (words[1], "", rsp_shapes, &index, NULL))
      || (count > 2
          && !rsp_parse_number (words[2], "", RSP_MIN_RESOLUTION, RSP_MAX_RESOLUTION, resolution,
                                NULL))
      || !rsp_parse_size (words[0], *resolution, size, NULL))
    return FALSE;
  *shape = index;
  size->fit = rsp_shape_fit (*shape);
  return TRUE;
}

gboolean
rsp_sizing_parse (RspSizing *self, const char *text)
{
  int sides[2] = { self->from[0], self->from[1] };
  double resolution;
  RspShape shape;
  RspSize size;

  if (!rsp_size_of_text (text, &size, &shape, &resolution))
    return FALSE;
  size.fit = RSP_FIT_EXACT;
  if (!rsp_size_apply (&size, &sides[0], &sides[1], NULL))
    return FALSE;

  const gboolean turned = resolution > 0 && (sides[0] > sides[1]) != (self->from[0] > self->from[1])
                          && shape != RSP_SHAPE_KEEP;

  for (int axis = 0; axis < 2; axis++)
    {
      self->sides[axis] = sides[axis ^ turned];
      self->resolution[axis] = resolution > 0 ? resolution : self->resolution[axis];
    }
  self->shape = shape;
  self->for_print = resolution > 0;
  rsp_listeners_tell (&self->listeners);
  return TRUE;
}

gboolean
rsp_sizing_result (const RspSizing *self, RspRect *scaled, RspRect *kept, GError **error)
{
  const RspSize size = rsp_sizing_size (self);

  return rsp_size_lay_out (&size, self->from[0], self->from[1], scaled, kept, error);
}

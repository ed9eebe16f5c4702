/* The model of the Scale dialog's size. */
#include "ui/scale/sizing.h"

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
      self->typed[axis] = 0;
    }
  self->shape = RSP_SHAPE_KEEP;
  self->anchor = (RspPoint){ 0.5, 0.5 };
  self->colour = 0xffffff;
  self->resamples = FALSE;
  self->axis = 0;
  self->unit = RSP_IN_PIXELS;
  rsp_listeners_tell (&self->listeners);
}

static void
keep_proportions (RspSizing *self)
{
  const int axis = self->axis;

  if (self->shape == RSP_SHAPE_KEEP)
    self->sides[!axis] = self->sides[axis] * self->from[!axis] / self->from[axis];
}

/* A side that was typed in another unit belongs to an earlier idea. */
void
rsp_sizing_set_side (RspSizing *self, int axis, double pixels, RspSizeUnit unit)
{
  if (self->listeners.telling)
    return;
  if (unit != self->unit)
    self->typed[!axis] = 0;
  self->sides[axis] = self->typed[axis] = pixels;
  self->axis = axis;
  self->unit = unit;
  self->resamples = rsp_unit_is_length (unit);
  keep_proportions (self);
  rsp_listeners_tell (&self->listeners);
}

gboolean
rsp_sizing_has_conflict (const RspSizing *self)
{
  const int other = !self->axis;

  return self->shape == RSP_SHAPE_KEEP && self->typed[0] > 0 && self->typed[1] > 0
         && fabs (self->typed[other] - self->sides[other]) > 1;
}

void
rsp_sizing_set_shape (RspSizing *self, RspShape shape)
{
  if (self->listeners.telling)
    return;
  if (rsp_sizing_has_conflict (self))
    memcpy (self->sides, self->typed, sizeof self->sides);
  self->typed[0] = self->typed[1] = 0;
  self->shape = shape;
  keep_proportions (self);
  rsp_listeners_tell (&self->listeners);
}

void
rsp_sizing_set_anchor (RspSizing *self, RspPoint anchor)
{
  if (self->listeners.telling)
    return;
  self->anchor = (RspPoint){ CLAMP (round (1000 * anchor.x) / 1000, 0, 1),
                             CLAMP (round (1000 * anchor.y) / 1000, 0, 1) };
  rsp_listeners_tell (&self->listeners);
}

void
rsp_sizing_set_colour (RspSizing *self, int colour)
{
  if (self->listeners.telling)
    return;
  self->colour = colour;
  rsp_listeners_tell (&self->listeners);
}

void
rsp_sizing_set_resolution (RspSizing *self, double resolution, gboolean resamples)
{
  if (self->listeners.telling)
    return;
  self->resamples = resamples;
  for (int axis = 0; axis < 2 && resolution > 0; axis++)
    {
      const double factor = resamples ? resolution / self->resolution[axis] : 1;

      self->sides[axis] *= factor;
      self->typed[axis] *= factor;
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
                    .fit = rsp_shape_fit (self->shape),
                    .anchor = { self->anchor.x - 0.5, self->anchor.y - 0.5 } };
}

double
rsp_sizing_new_resolution (const RspSizing *self)
{
  return self->resolution[0] != self->old_resolution[0]
                 || self->resolution[1] != self->old_resolution[1]
             ? self->resolution[0]
             : 0;
}

/* A length has the fewest digits that give the same pixels. */
static void
append_side (GString *text, const RspSizing *self, int axis, RspSizeUnit unit)
{
  static const double per_inch[] = {
    [RSP_IN_CENTIMETRES] = 2.54, [RSP_IN_MILLIMETRES] = 25.4, [RSP_IN_INCHES] = 1
  };
  const double side = self->sides[axis], pixels = unit == RSP_IN_PIXELS ? 1
                                                  : unit == RSP_IN_PERCENT
                                                      ? self->from[axis] / 100.0
                                                      : self->resolution[0] / per_inch[unit];
  double steps = unit == RSP_IN_PERCENT ? 100 : 1;

  while (steps < 1e6 && whole (round (steps * side / pixels) / steps * pixels) != whole (side))
    steps *= 10;
  g_string_append (text, rsp_number_text (round (steps * side / pixels) / steps).text);
}

char *
rsp_sizing_print (const RspSizing *self)
{
  const gboolean keeps = self->shape == RSP_SHAPE_KEEP;
  const RspSizeUnit unit = self->unit == RSP_IN_PERCENT && !keeps ? RSP_IN_PIXELS : self->unit;
  const double resolution =
      rsp_unit_is_length (unit) ? self->resolution[0] : rsp_sizing_new_resolution (self);
  GString *text = g_string_new (NULL);

  if (!keeps || self->axis == 0 || unit == RSP_IN_PERCENT)
    append_side (text, self, 0, unit);
  if (unit != RSP_IN_PERCENT && (!keeps || self->axis == 1))
    append_side (g_string_append_c (text, 'x'), self, 1, unit);
  g_string_append_printf (text, "%s%s %s", rsp_size_suffixes[unit],
                          unit != RSP_IN_PERCENT && keeps && self->axis == 0 ? "x" : "",
                          rsp_shapes[self->shape].name);
  if (resolution > 0)
    g_string_append_printf (text, " %s", rsp_number_text (resolution).text);
  if (rsp_shape_has_anchor (self->shape) && (self->anchor.x != 0.5 || self->anchor.y != 0.5))
    g_string_append_printf (text, " anchor=%s,%s", rsp_number_text (self->anchor.x).text,
                            rsp_number_text (self->anchor.y).text);
  if (self->shape == RSP_SHAPE_PAD)
    g_string_append_printf (text, " pad=#%06x", (guint) self->colour);
  return g_string_free (text, FALSE);
}

gboolean
rsp_sizing_parse (RspSizing *self, const char *text)
{
  int sides[2] = { self->from[0], self->from[1] };
  RspStatedSize stated;

  if (!rsp_stated_size_parse (text, &stated))
    return FALSE;
  stated.size.fit = RSP_FIT_EXACT;
  if (!rsp_size_apply (&stated.size, &sides[0], &sides[1], NULL))
    return FALSE;

  const gboolean turned = stated.resolution > 0 && stated.shape != RSP_SHAPE_KEEP
                          && (sides[0] > sides[1]) != (self->from[0] > self->from[1]);

  for (int axis = 0; axis < 2; axis++)
    {
      self->sides[axis] = stated.unit == RSP_IN_PERCENT
                              ? self->from[axis] * stated.size.percent[axis] / 100
                              : sides[axis ^ turned];
      self->typed[axis] = 0;
      self->resolution[axis] = stated.resolution > 0 ? stated.resolution : self->resolution[axis];
    }
  self->shape = stated.shape;
  self->anchor = (RspPoint){ stated.size.anchor[0] + 0.5, stated.size.anchor[1] + 0.5 };
  self->colour = stated.colour;
  self->resamples = stated.resolution > 0;
  self->axis = !stated.size.width && stated.size.height;
  self->unit = stated.unit;
  rsp_listeners_tell (&self->listeners);
  return TRUE;
}

gboolean
rsp_sizing_result (const RspSizing *self, RspRect *scaled, RspRect *kept, GError **error)
{
  const RspSize size = rsp_sizing_size (self);

  return rsp_size_lay_out (&size, self->from[0], self->from[1], scaled, kept, error);
}

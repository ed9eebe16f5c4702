/* Errors, limits, rectangles and allocation. */
#include "core/base.h"

#include "core/system.h"

G_DEFINE_QUARK (respline - error - quark, rsp_error)

RspRect
rsp_rect_intersect (RspRect a, RspRect b)
{
  const RspRect common =
      rsp_rect_from_spans (rsp_span_intersect (rsp_rect_columns (a), rsp_rect_columns (b)),
                           rsp_span_intersect (rsp_rect_rows (a), rsp_rect_rows (b)));

  return rsp_rect_is_empty (common) ? (RspRect){ 0 } : common;
}

RspRect
rsp_rect_union (RspRect a, RspRect b)
{
  const int x = MIN (a.x, b.x), y = MIN (a.y, b.y);

  if (rsp_rect_is_empty (a) || rsp_rect_is_empty (b))
    return rsp_rect_is_empty (a) ? b : a;
  return (RspRect){ x, y, MAX (a.x + a.width, b.x + b.width) - x,
                    MAX (a.y + a.height, b.y + b.height) - y };
}

RspRect
rsp_rect_half (RspRect rect, int half)
{
  int *start = rect.width > rect.height ? &rect.x : &rect.y,
      *length = rect.width > rect.height ? &rect.width : &rect.height;

  *start += half * (*length / 2);
  *length = (*length + half) / 2;
  return rect;
}

gboolean
rsp_check_size (double width, double height, GError **error)
{
  if (!(width >= 1 && height >= 1))
    return rsp_fail (
        error, RSP_ERROR_INVALID,
        _ ("The size %.0fx%.0f is not valid: width and height are from 1 to %d pixels"), width,
        height, RSP_MAX_SIDE);
  if (width > RSP_MAX_SIDE || height > RSP_MAX_SIDE || width * height > RSP_MAX_PIXELS)
    return rsp_fail (
        error, RSP_ERROR_TOO_LARGE,
        _ ("The size %.12gx%.12g is too large: width and height are from 1 to %d pixels, with at most %.0f gigapixels in all"),
        width, height, RSP_MAX_SIDE, RSP_MAX_PIXELS / 1e9);
  return TRUE;
}

gpointer
rsp_try_alloc (gsize count, gsize size, GError **error)
{
  gpointer memory = g_try_malloc0_n (MAX (count, 1), MAX (size, 1));

  if (!memory)
    g_set_error (error, RSP_ERROR, RSP_ERROR_TOO_LARGE, _ ("Not enough memory: %.0f MB are needed"),
                 (double) count * (double) size / 1e6);
  rsp_system_advise_large (memory, count * size);
  return memory;
}

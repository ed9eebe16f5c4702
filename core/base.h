/* What every part of Respline needs: translation, errors, limits, rectangles and allocation. */
#pragma once

#include "config.h"

#include "core/respline.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define RSP_MAX_SIDE 1048576
#define RSP_MAX_PIXELS G_GINT64_CONSTANT (17179869184)

#define RSP_COUNT(array) ((int) G_N_ELEMENTS (array))

typedef struct
{
  int start, length;
} RspSpan;
typedef struct
{
  int x, y, width, height;
} RspRect;

typedef struct
{
  double x, y;
} RspPoint;

static inline int
rsp_span_end (RspSpan span)
{
  return span.start + span.length;
}

static inline RspSpan
rsp_span_grow (RspSpan span, int margin)
{
  return (RspSpan){ span.start - margin, span.length + 2 * margin };
}

/* The length is zero or less if they do not meet. */
static inline RspSpan
rsp_span_intersect (RspSpan a, RspSpan b)
{
  const int start = MAX (a.start, b.start);

  return (RspSpan){ start, MIN (rsp_span_end (a), rsp_span_end (b)) - start };
}

static inline RspSpan
rsp_rect_columns (RspRect rect)
{
  return (RspSpan){ rect.x, rect.width };
}

static inline RspSpan
rsp_rect_rows (RspRect rect)
{
  return (RspSpan){ rect.y, rect.height };
}

static inline RspRect
rsp_rect_from_spans (RspSpan x, RspSpan y)
{
  return (RspRect){ x.start, y.start, x.length, y.length };
}

static inline RspRect
rsp_rect_grow (RspRect rect, int margin)
{
  return (RspRect){ rect.x - margin, rect.y - margin, rect.width + 2 * margin,
                    rect.height + 2 * margin };
}

static inline gboolean
rsp_rect_is_empty (RspRect rect)
{
  return rect.width <= 0 || rect.height <= 0;
}

static inline gboolean
rsp_rect_equal (RspRect a, RspRect b)
{
  return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

static inline gboolean
rsp_rect_holds (RspRect rect, int x, int y)
{
  return x >= rect.x && y >= rect.y && x - rect.x < rect.width && y - rect.y < rect.height;
}

RspRect rsp_rect_intersect (RspRect a, RspRect b);
RspRect rsp_rect_union (RspRect a, RspRect b);

/* Half 0 or 1, cut across the longer side. */
RspRect rsp_rect_half (RspRect rect, int half);

static inline int
rsp_divide_up (int value, int divisor)
{
  return (value + divisor - 1) / divisor;
}

static inline int
rsp_round_up (int value, int multiple)
{
  return rsp_divide_up (value, multiple) * multiple;
}

/* Division that rounds towards minus infinity, for a positive divisor. */
static inline gint64
rsp_floor_divide (gint64 value, gint64 divisor)
{
  return value / divisor - (value % divisor < 0);
}

/* Codes of our domain that only our own programs meet: another program may have the codec. */
#define RSP_ERROR_NO_DECODER 100
#define RSP_ERROR_NO_ENCODER 101

/* Sets an error of our domain and gives FALSE, so that a check can end in `return rsp_fail`. */
#define rsp_fail(error, code, ...) (g_set_error (error, RSP_ERROR, code, __VA_ARGS__), FALSE)

/* Refuses an empty image, or one beyond the limits. Takes doubles so that nothing overflows. */
gboolean rsp_check_size (double width, double height, GError **error);

/* Zeroed memory for anything whose size a user controls. Release it with g_free(). */
gpointer rsp_try_alloc (gsize count, gsize size, GError **error);

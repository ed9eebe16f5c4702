/* What all plans have in common. A kind of plan embeds RspPlan and renders one tile; plan.c cuts
 * rectangles into tiles. */
#pragma once

#include "core/options/options.h"
#include "core/pixels/image.h"
#include "core/plan/worker.h"

/* A rectangle of the result, and where its pixels go. */
typedef struct
{
  RspRect rect;
  guint8 *pixels;
  gsize stride;
  gboolean streamed; /* it is part of an area that no cache would hold */
} RspTile;

static inline guint8 *
rsp_tile_row (const RspTile *tile, int y)
{
  return tile->pixels + (y - tile->rect.y) * tile->stride;
}

static inline guint8 *
rsp_tile_address (const RspTile *tile, int x, int y, int pixel_size)
{
  return rsp_tile_row (tile, y) + (gsize) (x - tile->rect.x) * pixel_size;
}

/* A tile of an image, as a source that can serve only reads within the tile. */
static inline RspSource
rsp_tile_as_source (const RspTile *tile, const RspLayout *layout)
{
  return (RspSource){ .layout = *layout,
                      .pixels = tile->pixels,
                      .stride = tile->stride,
                      .x = tile->rect.x,
                      .y = tile->rect.y };
}

/* The part of a tile that lies in `rect`. */
RspTile rsp_tile_part (const RspTile *tile, RspRect rect, int pixel_size);

typedef struct
{
  /* A failure is left in the worker. */
  void (*render) (const RspPlan *plan, const RspSource *source, const RspTile *tile,
                  RspWorker *worker);
  /* A rectangle of the source that holds all that rendering `rect` reads. */
  RspRect (*needs) (const RspPlan *plan, RspRect rect);
  /* Optional: see rsp_plan_examine(). */
  gboolean (*examine) (RspPlan *plan, const RspSource *source, GError **error);
  void (*clear) (RspPlan *plan); /* optional */
  /* Optional: makes and frees what the threads of one render share. */
  gpointer (*share) (const RspPlan *plan);
  GDestroyNotify unshare;
  /* Only for a plan that copies: the source's pixel that a result's pixel is. FALSE if there is
   * none. */
  gboolean (*trace) (const RspPlan *plan, int x, int y, int origin[2]);
} RspPlanClass;

struct RspPlan
{
  const RspPlanClass *class;
  RspLayout source, result;
  int x, y;                    /* where the result lies on the canvas */
  int tile_width, tile_height; /* the largest tile */
  gboolean fixed_tiles;        /* no tile crosses a multiple of those sizes */
};

/* Allocates a kind of plan, which is `size` bytes long. */
gpointer rsp_plan_new (const RspPlanClass *class, gsize size, const RspLayout *source,
                       const RspLayout *result);

static inline RspRect
rsp_plan_needs (const RspPlan *plan, RspRect rect)
{
  return plan->class->needs (plan, rect);
}

/* Some plans depend on their picture as a whole. They are shown all of it once, before the first render,
 * so that all parts of the result agree. */
static inline gboolean
rsp_plan_examine (RspPlan *plan, const RspSource *source, GError **error)
{
  return !plan->class->examine || plan->class->examine (plan, source, error);
}

static inline gboolean
rsp_plan_copies (const RspPlan *plan)
{
  return plan->class->trace != NULL;
}

/* Does what a plan that copies does, to pixels of a type that the core cannot hold. Bytes of `to`
 * that `from` does not supply, such as a new alpha, are left as they are. */
void rsp_plan_copy_bytes (const RspPlan *plan, const RspTile *from, int from_size,
                          const RspTile *to, int to_size);

/* Renders a rectangle of any size on the calling thread. This is how one plan uses another. */
gboolean rsp_plan_render_within (const RspPlan *plan, const RspSource *source, const RspTile *area,
                                 RspWorker *worker);

/* A rectangle of the result, or all of it, as a new image. */
RspImage *rsp_plan_render_rect (const RspPlan *plan, const RspSource *source, RspRect rect,
                                RspJob *job, GError **error);
RspImage *rsp_plan_render_image (const RspPlan *plan, const RspSource *source, RspJob *job,
                                 GError **error);

/* Checks a layout that came from outside. */
gboolean rsp_layout_check (const RspLayout *layout, GError **error);

/* The smallest error that a result of this format can show, as a fraction of the range. */
double rsp_layout_precision (const RspLayout *layout);

/* The layout as a plan is to treat it: without its curve, unless the work is in linear light. */
RspLayout rsp_layout_in_light (const RspLayout *layout, RspLight light, gboolean shrinks);

/* The halo control that the options ask for. */
RspHalos rsp_halos_of (const RspOptions *options, const RspLayout *source);

/* Builds the options' kernel as finely as this precision needs it. */
void rsp_kernel_init_for (RspKernel *kernel, const RspOptions *options, double precision);

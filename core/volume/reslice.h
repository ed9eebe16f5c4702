/* Renders the pages of a resliced volume. */
#pragma once

#include "core/situation.h"
#include "core/volume/geometry.h"
#include "core/volume/volume.h"

typedef struct RspReslicer RspReslicer;

/* Whether each voxel of the pages is one of the source, whose pixels may then be of any size. */
gboolean rsp_reslice_copies (const RspGeometry *geometry, const RspVolume *source);

/* It reads nothing yet, and refuses what would not fit into memory. The source's slices or data must
 * outlive it. Pages have the source's format: without alpha, what is transparent is 0. */
RspReslicer *rsp_reslicer_new (const RspVolume *source, const RspGeometry *geometry,
                               const RspOptions *options, GError **error);
void rsp_reslicer_free (RspReslicer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RspReslicer, rsp_reslicer_free)

/* How many pages of this size to render at a time. Fewer would repeat much work in their margins. */
int rsp_pages_in_slab (double page_bytes, int pages);

/* The pages, and their rows, follow each other without a gap. */
gboolean rsp_reslicer_render (RspReslicer *self, RspSpan pages, guint8 *pixels, RspJob *job,
                              GError **error);

/* In one step, as an array of images. */
GPtrArray *rsp_reslice_to_images (const RspVolume *source, const RspGeometry *geometry,
                                  const RspOptions *options, RspSpan pages, RspJob *job,
                                  GError **error);

RspSituation rsp_reslice_situation (const RspReslice *reslice, const RspGeometry *geometry,
                                    const RspVolume *source);

/* A map spans its picture at a resolution of its own. It holds logarithms, which are mixed as they are. */
#include "files/codecs/jpeg/gain-map.h"

#include "core/options/parse.h"
#include "core/warp/warp.h"

/* It multiplies the picture, so its errors show more than the picture's own. */
#define QUALITY 95

typedef struct
{
  struct jpeg_decompress_struct old;
  struct jpeg_compress_struct new;
  JpegErrors errors;
  RspImage *map, *moved;
  unsigned char *bytes;
  unsigned long size;
} Work;

static gboolean
decode (Work *self, Blob file)
{
  jpeg_mem_src (&self->old, file.data, file.size);
  jpeg_save_markers (&self->old, JPEG_APP0 + 1, G_MAXUINT16);
  jpeg_save_markers (&self->old, JPEG_APP0 + 2, G_MAXUINT16);
  jpeg_read_header (&self->old, TRUE);
  jpeg_start_decompress (&self->old);
  self->map =
      rsp_image_new (&(RspLayout){ (int) self->old.output_width, (int) self->old.output_height,
                                   self->old.output_components, RSP_SAMPLE_U8, .curve = NULL },
                     NULL);
  while (self->map && self->old.output_scanline < self->old.output_height)
    jpeg_read_scanlines (
        &self->old, &(JSAMPROW){ rsp_image_row (self->map, (int) self->old.output_scanline) }, 1);
  return self->map && self->old.output_components <= 3 && self->errors.manager.num_warnings == 0;
}

/* Beyond the picture there is no gain. */
static gboolean
move (Work *self, const Content *content)
{
  const RspLayout *layout = rsp_image_layout (self->map);
  const double share = MIN (
      sqrt ((double) layout->width / content->original[0] * layout->height / content->original[1]),
      1);
  const RspRect result = { 0, 0, (int) ceil (content->width * share - 1e-6),
                           (int) ceil (content->height * share - 1e-6) };
  const RspMatrix matrix = rsp_matrix_then (
      rsp_matrix_then (rsp_matrix_scale (1.0 / layout->width, 1.0 / layout->height),
                       content_moves_in_fractions (content)),
      rsp_matrix_scale (result.width, result.height));
  RspOptions options;

  rsp_options_parse (&options, RSP_USE_WARP, NULL, "antiring=1 outside=#000000", NULL);

  g_autoptr (RspPlan) plan =
      rsp_transform_new (layout, rsp_layout_rect (layout), matrix, &result, &options, NULL, NULL);

  self->moved = plan ? rsp_plan_render_image (plan, &self->map->source, NULL, NULL) : NULL;
  return self->moved != NULL;
}

/* EXIF would give the old size, and perhaps the place. */
static void
encode (Work *self)
{
  const RspLayout *layout = rsp_image_layout (self->moved);

  jpeg_mem_dest (&self->new, &self->bytes, &self->size);
  self->new.image_width = layout->width;
  self->new.image_height = layout->height;
  self->new.input_components = layout->channels;
  self->new.in_color_space = self->old.out_color_space;
  jpeg_set_defaults (&self->new);
  jpeg_set_quality (&self->new, QUALITY, TRUE);
  jpeg_start_compress (&self->new, TRUE);
  for (jpeg_saved_marker_ptr saved = self->old.marker_list; saved; saved = saved->next)
    if (!blob_begins ((Blob){ saved->data, saved->data_length }, EXIF_START, sizeof EXIF_START))
      jpeg_write_marker (&self->new, saved->marker, saved->data, saved->data_length);
  for (int y = 0; y < layout->height; y++)
    jpeg_write_scanlines (&self->new, &(JSAMPROW){ rsp_image_row (self->moved, y) }, 1);
  jpeg_finish_compress (&self->new);
}

static gboolean
run (Work *self, const Content *content)
{
  if (setjmp (self->errors.jump))
    return FALSE;
  jpeg_create_decompress (&self->old);
  jpeg_create_compress (&self->new);
  if (!decode (self, content->metadata.gain_map) || !move (self, content))
    return FALSE;
  encode (self);
  return TRUE;
}

Blob
gain_map_follow (const Content *content, Context *context)
{
  Work self = { 0 };

  self.old.err = self.new.err = jpeg_errors_init (&self.errors);

  const Blob map =
      run (&self, content) ? context_copy (context, self.bytes, self.size) : (Blob){ 0 };

  jpeg_destroy_decompress (&self.old);
  jpeg_destroy_compress (&self.new);
  rsp_image_unref (self.map);
  rsp_image_unref (self.moved);
  free (self.bytes);
  return map;
}

/* Image files. libvips reads and writes them, and does nothing else. */
#pragma once

#include "cli/command.h"

#include <vips/vips.h>

/* input.c */

typedef struct
{
  const char *path;
  int page;
  VipsImage *image;      /* upright, in a format that the core takes */
  VipsBandFormat stored; /* the file's own, which may be signed or wider */
  gboolean turned;       /* by its orientation, so it cannot be read in order */
  gboolean profiled;
  RspSource source; /* reads `image`; the input must not be moved */
} Input;

/* Reads the header. The pixels can then be read once, from top to bottom. */
gboolean input_open (Input *input, const char *path, int page, GError **error);
/* Opens it again, for reading in any order. libvips unpacks a large file to a temporary one. */
gboolean input_allow_any_order (Input *input, GError **error);
RspImage *input_read_all (Input *input, GError **error);
void input_clear (Input *input);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Input, input_clear)

/* Sets an error from libvips's last message. Gives FALSE. */
gboolean fail_with_vips (GError **error, gboolean writing, const char *path);

/* stream.c */

/* A plan's result, computed band by band while it is saved. */
typedef struct Stream Stream;

Stream *stream_new (Input *input, const RspPlan *plan, RspJob *job, GError **error);
/* Rows must be asked for from top to bottom. */
const guint8 *stream_row (gpointer stream, int y, GError **error);
void stream_free (Stream *stream);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Stream, stream_free)

/* output.c */

typedef struct
{
  const char *path, *saver;
  gboolean holds_alpha, lossy;
  RspSample deepest;
  const Arguments *arguments;
} Output;

/* Finds the format by the name's extension. */
gboolean output_init (Output *output, const char *path, const Arguments *arguments, GError **error);

typedef const guint8 *(*RowFunc) (gpointer data, int y, GError **error);

/* The profile and metadata are those of `input`, which may be NULL. */
gboolean output_write (const Output *output, const RspLayout *layout, RowFunc rows, gpointer data,
                       const Input *input, GError **error);
gboolean output_write_image (const Output *output, const RspImage *image, const Input *input,
                             GError **error);

/* replace.c */

/* Calls `write` with a new file beside `path`, and renames that to `path` once it is complete. */
typedef gboolean (*WriteFunc) (const char *temporary, gpointer data, GError **error);

gboolean replace_file (const char *path, WriteFunc write, gpointer data, GError **error);

/* svg.c */

typedef struct _cairo cairo_t;

gboolean write_svg (const char *path, int width, int height,
                    void (*draw) (cairo_t *cr, gconstpointer data), gconstpointer data,
                    GError **error);

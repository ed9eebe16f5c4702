/* Feeds arbitrary bytes to the readers of files, for libFuzzer. What is accepted is turned or scaled,
 * and written, so that the metadata are parsed and rewritten too. Bytes that begin like no file
 * become the description, the XMP and GDAL's XML of a small TIFF. */
#include "core/resample/resize.h"
#include "files/output.h"
#include "files/steps/resampled.h"

#include <tiffio.h>
#include <zlib.h>

#define MOST_SAMPLES (1 << 16)
#define MOST_PAGES 8
#define PNG_SIGNATURE "\x89PNG\r\n\x1a\n"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

/* Else libpng would turn nearly every mutation away. */
static void
mend_checksums (guint8 *data, gsize size)
{
  for (gsize at = strlen (PNG_SIGNATURE); at + 12 <= size;)
    {
      guint32 word;

      memcpy (&word, data + at, sizeof word);

      const gsize length = GUINT32_FROM_BE (word);

      if (length > size - at - 12)
        return;
      word = GUINT32_TO_BE (crc32 (0, data + at + 4, length + 4));
      memcpy (data + at + 8 + length, &word, sizeof word);
      at += length + 12;
    }
}

static void
write_described (const char *path, const char *text)
{
  static const TIFFFieldInfo gdal = { 42112, -1, -1, TIFF_ASCII, FIELD_CUSTOM, 1, 0, "GDAL" };
  static const int tags[][2] = { { TIFFTAG_IMAGEWIDTH, 4 },
                                 { TIFFTAG_IMAGELENGTH, 1 },
                                 { TIFFTAG_BITSPERSAMPLE, 16 },
                                 { TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK } };
  TIFF *tiff = TIFFOpen (path, "w");

  g_assert_nonnull (tiff);
  for (int page = 0; page < 2; page++)
    {
      for (int i = 0; i < RSP_COUNT (tags); i++)
        TIFFSetField (tiff, tags[i][0], tags[i][1]);
      TIFFMergeFieldInfo (tiff, &gdal, 1);
      if (strstr (text, "xmpmeta"))
        TIFFSetField (tiff, TIFFTAG_XMLPACKET, (guint32) strlen (text), text);
      else
        TIFFSetField (tiff, strstr (text, "<GDAL") ? gdal.field_tag : TIFFTAG_IMAGEDESCRIPTION,
                      text);
      TIFFWriteScanline (tiff, (guint16[4]){ 0 }, 0, 0);
      TIFFWriteDirectory (tiff);
    }
  TIFFClose (tiff);
}

static void
write_input (const char *path, const guint8 *data, gsize size)
{
  g_autofree char *bytes = memcpy (g_malloc0 (size + 1), data, size);

  if (g_str_has_prefix (bytes, PNG_SIGNATURE))
    mend_checksums ((guint8 *) bytes, size);
  g_assert_true (
      g_file_set_contents_full (path, bytes, (gssize) size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  if (input_is_of (path, &(Format){ .codec = CODEC_VIPS }))
    write_described (path, bytes);
}

static gboolean
is_small (const char *path)
{
  g_autoptr (Context) context = context_new ();
  g_autoptr (Pages) pages = input_open (path, 0, NULL, context, NULL);

  for (int page = 0; pages && page < pages->count && pages_turn (pages, page, NULL); page++)
    if (page >= MOST_PAGES
        || (double) pages->content.width * pages->content.height * pages->content.bands
               > MOST_SAMPLES)
      return FALSE;
  return pages != NULL;
}

static RspPlan *
plan (const TaskSource *source, const RspOptions *options, gconstpointer data G_GNUC_UNUSED,
      RspMatrix *moves, GError **error)
{
  const int width = source->layout.width, height = source->layout.height;
  const gboolean turns = options->use == RSP_USE_WARP;

  *moves = turns ? (RspMatrix){ { 0, -1, height, 1, 0, 0, 0, 0, 1 } }
                 : (RspMatrix){ { 3.0 / width, 0, 0, 0, 2.0 / height, 0, 0, 0, 1 } };
  return turns ? rsp_rotate_new (&source->layout, 90, options, NULL, error)
               : rsp_resize_new (&source->layout, 3, 2, options, error);
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  static const char *const formats[] = { "tif", "png", "jpg" };
  static char *input, *output;

  if (!input)
    {
      g_autofree char *folder = g_dir_make_tmp ("respline-fuzz-XXXXXX", NULL);

      input = g_build_filename (folder, "in", NULL);
      output = g_build_filename (folder, "out", NULL);
      g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL);
    }
  write_input (input, data, size);
  if (!is_small (input))
    return 0;

  const RspOptions options = rsp_options_standard (size % 2 ? RSP_USE_WARP : RSP_USE_SCALE);
  const Task task = { plan, .options = &options };
  g_autoptr (Context) context = context_new ();
  g_autoptr (RspJob) job = rsp_job_new ();
  g_autoptr (GError) error = NULL;
  Destination destination = { .depth = size % 5 ? DEPTH_OF_SOURCE : RSP_SAMPLE_U8 };

  rsp_job_set_threads (job, 1);
  g_assert_true (destination_init (&destination, output, formats[size % 3], NULL));

  const gboolean saved =
      output_save (resampled_new (input_open (input, 0, NULL, context, NULL), &task, TRUE, job),
                   &destination, &error);

  g_assert_true (saved == !error);
  return 0;
}

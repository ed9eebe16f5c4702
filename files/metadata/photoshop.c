/* Reads and edits resources, after Adobe's Photoshop File Formats Specification. */
#include "files/metadata/photoshop.h"

enum
{
  IPTC = 1028,
  COPYRIGHT_FLAG = 1034,
  URL = 1035,
  FIRST_PATH = 2000,
  LAST_PATH = 2997,
  CLIPPING_PATH_NAME = 2999
};

/* A path's record is its kind and, for a knot, three points as (y, x) with 24 bits of fraction. */
#define RECORD_SIZE 26
#define FIXED_ONE 0x1p24

typedef struct
{
  int id;
  Blob whole, data;
} Resource;

/* A resource is "8BIM", its number, a name and its data; the last two are padded to even sizes. */
static gboolean
take_next (Blob *rest, Resource *resource)
{
  const gsize start = 6 + ((blob_number (*rest, 6, 1) + 2) & ~1U) + 4,
              size = blob_number (*rest, start - 4, 4);

  if (!blob_begins (*rest, "8BIM", 4) || start + size > rest->size)
    return FALSE;
  *resource = (Resource){ (int) blob_number (*rest, 4, 2),
                          { rest->data, start + size },
                          { rest->data + start, size } };
  *rest = blob_from (*rest, start + size + size % 2);
  return TRUE;
}

static void
append_padded (GByteArray *bytes, Blob data)
{
  g_byte_array_append (bytes, data.data, (guint) data.size);
  g_byte_array_append (bytes, (const guint8 *) "", data.size % 2);
}

static gboolean
is_path (int id)
{
  return id >= FIRST_PATH && id <= LAST_PATH;
}

/* The resolution, thumbnails, checksums and versions, copies of what the file holds itself, and the
 * settings for printing and editing that Photoshop writes into every file. */
static gboolean
is_structure (int id)
{
  static const short ids[] = { 1002, 1005, 1010, 1011, 1013, 1016, 1024, 1026, 1030, 1032,
                               1033, 1036, 1037, 1039, 1041, 1044, 1049, 1050, 1054, 1057,
                               1058, 1060, 1061, 1062, 1064, 1069, 1072, 1082, 1083, 10000 };

  for (int i = 0; i < RSP_COUNT (ids); i++)
    if (ids[i] == id)
      return TRUE;
  return FALSE;
}

void
photoshop_read (Metadata *metadata, Blob resources, Context *context)
{
  g_autoptr (GByteArray) kept = g_byte_array_new ();
  Resource resource;

  while (take_next (&resources, &resource))
    if (resource.id == IPTC)
      metadata->iptc = context_copy (context, resource.data.data, resource.data.size);
    else if (is_path (resource.id) || resource.id == CLIPPING_PATH_NAME
             || resource.id == COPYRIGHT_FLAG || resource.id == URL)
      append_padded (kept, resource.whole);
    else if (!is_structure (resource.id))
      context_note_lossf (context, _ ("Photoshop's resource %d"), resource.id);
  if (!blob_is_padding (resources))
    context_note_loss (context, _ ("damaged resources of Photoshop's"));
  metadata->photoshop = context_copy (context, kept->data, kept->len);
}

/* FALSE if the point leaves the range that the format has. */
static gboolean
move_point (guint8 *bytes, const RspMatrix *matrix)
{
  const Blob given = { bytes, 8 };
  RspPoint point = { (gint32) blob_number (given, 4, 4) / FIXED_ONE,
                     (gint32) blob_number (given, 0, 4) / FIXED_ONE };

  if (!rsp_matrix_apply (matrix, point, &point) || !(fabs (point.x) < 16 && fabs (point.y) < 16))
    return FALSE;
  memcpy (bytes,
          (gint32[]){ GINT32_TO_BE ((gint32) lrint (point.y * FIXED_ONE)),
                      GINT32_TO_BE ((gint32) lrint (point.x * FIXED_ONE)) },
          8);
  return TRUE;
}

/* In perspective a Bézier curve becomes a rational one, which the format does not have. */
static gboolean
move_path (Blob path, const RspMatrix *matrix)
{
  gboolean moved = rsp_matrix_is_affine (matrix);

  for (; moved && path.size >= RECORD_SIZE; path = blob_from (path, RECORD_SIZE))
    {
      const guint32 kind = blob_number (path, 0, 2);

      for (int i = 0; i < 3 && (kind == 1 || kind == 2 || kind == 4 || kind == 5); i++)
        moved &= move_point ((guint8 *) path.data + 2 + 8 * i, matrix);
    }
  return moved;
}

void
photoshop_follow (Content *content, Context *context)
{
  const RspMatrix matrix = content_moves_in_fractions (content);
  Blob *resources = &content->metadata.photoshop;
  g_autoptr (GByteArray) others = g_byte_array_new ();
  gboolean moved = TRUE;
  Resource resource;

  *resources = context_copy (context, resources->data, resources->size);
  for (Blob rest = *resources; take_next (&rest, &resource);)
    if (is_path (resource.id))
      moved &= move_path (resource.data, &matrix);
    else if (resource.id != CLIPPING_PATH_NAME)
      append_padded (others, resource.whole);
  if (moved)
    return;
  context_note_loss (context, _ ("Photoshop's paths"));
  *resources = context_copy (context, others->data, others->len);
}

Blob
photoshop_pack (const Metadata *metadata, Context *context)
{
  const guint32 head[] = { GUINT32_TO_BE (0x3842494d), GUINT32_TO_BE (IPTC << 16),
                           GUINT32_TO_BE ((guint32) metadata->iptc.size) };
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  if (metadata->iptc.data)
    {
      g_byte_array_append (bytes, (const guint8 *) head, sizeof head);
      append_padded (bytes, metadata->iptc);
    }
  append_padded (bytes, metadata->photoshop);
  return context_copy (context, bytes->data, bytes->len);
}

/* A data set is a marker, its record and number, the size of its data, and those. */
#include "files/metadata/iptc.h"

#define MARKER "\x1c"
#define HEAD_SIZE 5
/* With this bit, the size is that of the true size. */
#define EXTENDED 0x8000U

/* The content's location and its code; the city, sublocation, province, and the country and its code. */
static gboolean
is_location (Blob set)
{
  static const guint8 numbers[] = { 26, 27, 90, 92, 95, 100, 101 };

  return blob_number (set, 1, 1) == 2
         && memchr (numbers, (int) blob_number (set, 2, 1), sizeof numbers);
}

Blob
iptc_without_location (Blob iptc, Context *context)
{
  g_autoptr (GByteArray) kept = g_byte_array_new ();

  while (blob_begins (iptc, MARKER, 1))
    {
      const gsize stated = blob_number (iptc, 3, 2),
                  more = stated & EXTENDED ? MIN (stated - EXTENDED, 4) : 0,
                  size = HEAD_SIZE + more
                         + (more ? blob_number (iptc, HEAD_SIZE, (int) more) : stated);

      if (size > iptc.size)
        break;
      if (!is_location (iptc))
        g_byte_array_append (kept, iptc.data, (guint) size);
      iptc = blob_from (iptc, size);
    }
  if (!blob_is_padding (iptc))
    context_note_loss (context, _ ("damaged IPTC"));
  return context_copy (context, kept->data, kept->len);
}

/* The selected pixels, and their way back as a floating selection. */
#include "plugins/gimp/document/commit/floating.h"

static const Target *
layer_of (const Document *document)
{
  return (const Target *) document->targets->data;
}

gboolean
selection_place (const Document *document, RspRect *place, GError **error)
{
  gboolean any = FALSE;
  int left, top, right, bottom;

  *place = (RspRect){ 0 };
  if (!check_reply (gimp_selection_bounds (document->image, &any, &left, &top, &right, &bottom),
                    error))
    return FALSE;
  if (any)
    *place =
        rsp_rect_intersect (document->frame, (RspRect){ left, top, right - left, bottom - top });
  return !any || !rsp_rect_is_empty (*place)
         || rsp_fail (error, RSP_ERROR_FAILED, _ ("The selection does not meet the layer"));
}

gboolean
selection_can_float (const Document *document)
{
  return document->roots && document->roots->len == 1 && layer_of (document)->kind == TARGET_LAYER
         && layer_of (document)->drawable.item == HOST_ITEM (document->roots, 0)
         && gimp_image_get_floating_sel (document->image) == HOST_NONE;
}

static void
take_row (guint8 *out, const RspImage *layer, const RspImage *selection, RspPoint inside,
          RspSpan columns, int y)
{
  const RspLayout *layout = rsp_image_layout (layer);
  const int channels = layout->channels, colours = channels - rsp_has_alpha (channels),
            count = columns.length;
  g_autofree float *in = g_new (float, (gsize) count *(2 * colours + 3));
  float *shares = in + (gsize) count * channels, *taken = shares + count;

  rsp_loops_plain.unpack (in, rsp_source_address (&layer->source, (int) inside.x, (int) inside.y),
                          layout->sample, count * channels, 0);
  rsp_loops_plain.unpack (shares, rsp_source_address (&selection->source, columns.start, y),
                          rsp_image_layout (selection)->sample, count, 0);
  for (int x = 0; x < count; x++)
    {
      memcpy (taken + x * (colours + 1), in + x * channels, colours * sizeof (float));
      taken[x * (colours + 1) + colours] =
          shares[x] * (colours < channels ? in[x * channels + colours] : 1);
    }
  rsp_loops_plain.pack (out, taken, layout->sample, count * (colours + 1), 0);
}

RspPicture
selection_picture (const Document *document, const RspImage *layer, RspRect place, GError **error)
{
  RspLayout layout = *rsp_image_layout (layer);
  g_auto (RspPicture) selection =
      drawable_picture (document->image, gimp_image_get_selection (document->image), error);

  layout.width = place.width;
  layout.height = place.height;
  layout.channels += !rsp_has_alpha (layout.channels);

  RspImage *taken = selection.image ? rsp_image_new (&layout, error) : NULL;

  for (int y = 0; taken && y < place.height; y++)
    take_row (rsp_image_row (taken, y), layer, selection.image,
              (RspPoint){ place.x - document->frame.x, place.y + y - document->frame.y },
              rsp_rect_columns (place), place.y + y);
  return rsp_picture_like (taken, layer_of (document)->drawable.format);
}

/* GIMP deletes these when the plug-in ends. */
typedef struct
{
  HostItem layer, selection;
} Scratch;

/* The selection must be gone before anything floats: GIMP would go on masking with it. If GIMP
 * refuses a later step, the layer and the selection get their pixels back from the scratch. */
static gboolean
attach (const Document *document, HostItem floating, const Scratch *scratch, GError **error)
{
  const Drawable *layer = &layer_of (document)->drawable;

  if (!check_reply (gimp_drawable_edit_clear (layer->item), error))
    return FALSE;
  if (check_reply (gimp_selection_none (document->image)
                       && gimp_floating_sel_attach (floating, layer->item),
                   error))
    return TRUE;

  const RspRect canvas = { 0, 0, gimp_image_width (document->image),
                           gimp_image_height (document->image) };
  const gboolean restored =
      drawable_write (layer->item, &(Contents){ layer->place, .original = scratch->layer }, NULL)
      && drawable_write (gimp_image_get_selection (document->image),
                         &(Contents){ canvas, .original = scratch->selection }, NULL);

  g_prefix_error (error, "%s ",
                  restored ? _ ("The image is unchanged.")
                           : _ ("The change is incomplete: please use Undo."));
  return FALSE;
}

gboolean
selection_float (const Document *document, const Contents *contents, GError **error)
{
  const RspRect place = contents->place;
  const HostItem floating =
      gimp_layer_new (document->image, _ ("Transformed"), place.width, place.height,
                      gimp_drawable_type_with_alpha (layer_of (document)->drawable.item), 100,
                      GIMP_LAYER_MODE_NORMAL);

  if (!check_reply (floating != HOST_NONE && gimp_layer_set_offsets (floating, place.x, place.y),
                    error)
      || !drawable_write (floating, contents, error) || !document_check_unchanged (document, error))
    return FALSE;

  const Scratch scratch = { gimp_layer_copy (layer_of (document)->drawable.item),
                            gimp_channel_copy (
                                (HostItem) gimp_image_get_selection (document->image)) };

  if (!check_reply (scratch.layer != HOST_NONE && scratch.selection != HOST_NONE
                        && gimp_image_undo_group_start (document->image),
                    error))
    return FALSE;

  const gboolean done = attach (document, floating, &scratch, error);

  gimp_image_undo_group_end (document->image);
  return done;
}

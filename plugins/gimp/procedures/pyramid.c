/* The steps of Pyramid. */
#include "core/resample/pyramid.h"
#include "plugins/gimp/procedures/steps.h"

static gboolean
parse (const Value *arguments, Choice *choice, GError **error)
{
  const int levels = arguments[0].integer ? arguments[0].integer : RSP_MAX_LEVELS;

  return rsp_parse_integer (rsp_number_text (levels).text, "levels", 0, RSP_MAX_LEVELS,
                            &choice->pyramid.levels, error)
         && parse_options (arguments + 1, RSP_USE_PYRAMID, &choice->pyramid.options,
                           &(RspExtra){ .name = NULL }, error);
}

static void
recall (Choice *choice)
{
  choice->pyramid = rsp_pyramid_recall ();
}

static gboolean
ask (const RspSubject *subject, Choice *choice)
{
  return rsp_pyramid_dialog_run (subject, &choice->pyramid);
}

static void
add_level (Outcome *outcome, RspImage *level, const Babl *format)
{
  const RspLayout *layout = rsp_image_layout (level);

  outcome_add_layer (outcome, (RspPicture){ rsp_image_ref (level), format },
                     g_strdup_printf ("%d × %d", layout->width, layout->height));
}

static gboolean
compute (Document *document, const Choice *choice, Outcome *outcome, GError **error)
{
  g_auto (RspPicture) whole = document_picture (document, error);

  if (!whole.image)
    return FALSE;

  g_autoptr (RspJob) job = progress_job_new (_ ("Halving"));
  g_autoptr (GPtrArray) levels = rsp_pyramid_new (&whole.image->source, choice->pyramid.levels,
                                                  &choice->pyramid.options, job, error);

  if (!levels)
    return FALSE;
  for (guint i = levels->len; i-- > 0;)
    add_level (outcome, levels->pdata[i], whole.format);
  add_level (outcome, whole.image, whole.format);
  return TRUE;
}

const Steps pyramid_steps = { parse, recall, ask, .compute = compute };

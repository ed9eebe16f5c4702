/* The steps of Reslice Stack. */
#include "core/volume/reslice.h"

#include "core/options/parse.h"
#include "core/system.h"
#include "core/volume/words.h"
#include "plugins/gimp/document/slices.h"
#include "plugins/gimp/procedures/steps.h"

static gboolean
parse (const Value *arguments, Choice *choice, GError **error)
{
  g_auto (RspResliceWords) words = { 0 };
  const RspExtra extras[] = {
    { "size", .value = &words.size },       { "isotropic", rsp_answers, .value = &words.isotropic },
    { "matrix", .value = &words.matrix },   { "angles", .value = &words.angles },
    { "view", .value = &words.view },       { "project", .value = &words.project },
    { "spacing", .value = &words.spacing }, { .name = NULL },
  };

  return rsp_options_parse_with (&choice->reslice.options, RSP_USE_VOLUME, arguments[0].text,
                                 arguments[1].text, extras, error)
         && rsp_reslice_parse (&choice->reslice.reslice, &words, error);
}

static void
recall (Choice *choice)
{
  choice->reslice = rsp_reslice_recall ();
}

static gboolean
ask (const RspSubject *subject, Choice *choice)
{
  return rsp_reslice_dialog_run (subject, &choice->reslice);
}

static gboolean
compute (Document *document, const Choice *choice, Outcome *outcome, GError **error)
{
  const RspOptions *options = &choice->reslice.options;
  g_autoptr (RspJob) job = progress_job_new (_ ("Reslicing"));
  g_auto (RspSlices) slices = { 0 };
  RspGeometry geometry;

  rsp_job_set_share (job, 0, 0.5);
  if (!slices_read (&slices, document, INFINITY, job, error)
      || !rsp_geometry_init (&geometry, &choice->reslice.reslice, slices.size, options->bounds,
                             error)
      || !check_gimp_size (geometry.width, geometry.height, error))
    return FALSE;

  const RspVolume volume = rsp_volume_of_images (slices.images);
  const double bytes =
      (double) geometry.width * geometry.height * geometry.pages * rsp_pixel_size (&volume.layout);

  /* The result is held here and in GIMP. */
  if (2 * bytes > rsp_system_memory ())
    return rsp_fail (
        error, RSP_ERROR_TOO_LARGE,
        _ ("The result would not fit into memory; the command 'respline reslice' has no such limit"));
  rsp_job_set_share (job, 0.5, 1);

  g_autoptr (GPtrArray) pages = rsp_reslice_to_images (&volume, &geometry, options,
                                                       (RspSpan){ 0, geometry.pages }, job, error);

  for (int i = geometry.pages - 1; pages && i >= 0; i--)
    outcome_add_layer (outcome, (RspPicture){ rsp_image_ref (pages->pdata[i]), slices.format },
                       geometry.projection
                           ? g_strdup (_ (rsp_projections[geometry.projection].label))
                           : g_strdup_printf (_ ("Slice %d"), i + 1));
  return pages != NULL;
}

const Steps reslice_steps = { parse, recall, ask, compute, SHOWS_SLICES, "volumes.md" };

/* Examines a picture. */
#include "core/adaptive/findings.h"

gboolean
rsp_findings_find (const RspSource *source, RspFindings *findings, GError **error)
{
  if (source->findings)
    {
      *findings = *source->findings;
      return TRUE;
    }
  return rsp_blocks_find (source, &findings->blocks, error)
         && rsp_estimate (source, findings->blocks.strength, &findings->estimate, error);
}

const RspFindings *
rsp_findings_of_image (RspImage *image)
{
  if (g_once_init_enter (&image->findings))
    {
      RspFindings *findings = g_new0 (RspFindings, 1);

      /* Reading memory cannot fail. */
      rsp_findings_find (&image->source, findings, NULL);
      g_once_init_leave (&image->findings, findings);
    }
  return image->findings;
}

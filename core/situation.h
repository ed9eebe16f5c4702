/* Which options can change a job's result. Dialogs grey the others out, and the command warns of
 * them. */
#pragma once

#include "core/geometry/matrix.h"
#include "core/pixels/source.h"

/* What a job does to its picture. All zero stands for any job. */
typedef struct
{
  gboolean enlarges, shrinks; /* some axis of a resize does */
  gboolean interpolates;      /* a warp or a reslice shrinks nowhere, and so samples its model */
  gboolean copies;            /* a warp or a reslice moves whole pixels */
  gboolean covers;            /* the picture reaches every pixel of the result */
  gboolean framed;            /* the result's frame is the same for all `bounds` */
  gboolean linear;            /* the values have no transfer curve */
  gboolean opaque, grey;      /* the picture has no alpha; no colours */
  gboolean each_way;          /* it is many resizes, each of which may enlarge or shrink */
  gboolean parted; /* the bands go through the core one by one, so no picture can be examined */
} RspSituation;

RspSituation rsp_situation_of_resize (const RspLayout *source, int width, int height);
/* The matrix has been checked, and acts on a picture that lies at the origin. */
RspSituation rsp_situation_of_warp (const RspLayout *source, const RspMatrix *matrix,
                                    RspRect result);

static inline gboolean
rsp_enlarges_adaptively (const RspOptions *options, const RspSituation *situation)
{
  return options->method == RSP_METHOD_ADAPTIVE && situation->enlarges;
}

/* Whether options that are `auto` are found from the picture. Elsewhere they are 0. */
gboolean rsp_examines_picture (const RspOptions *options, const RspSituation *situation);

/* Whether some other value of the option would give another result. */
gboolean rsp_option_has_effect (const char *name, const RspOptions *options,
                                const RspSituation *situation);

/* The dialogs, as the plug-in sees them. They get pixels and give back a choice; none of them calls
 * GIMP's procedures. Each remembers a choice that was confirmed, and gives FALSE on a cancel. */
#pragma once

#include "batch/codec.h"
#include "bridge/formats.h"
#include "core/align/choices.h"
#include "core/measure/charts.h"
#include "core/volume/geometry.h"
#include "core/warp/warp.h"

/* What Rotate and Transform take of a layer. */
typedef enum
{
  RSP_REGION_LAYER,
  RSP_REGION_SELECTION
} RspRegion;

typedef struct
{
  RspOptions options;
  RspSize size;
  double resolution; /* in pixels per inch; 0 leaves it */
  int pad;           /* its colour, or RSP_OUTSIDE_TRANSPARENT */
} RspScaleChoice;

/* One of a stack of layers, reduced for a preview. */
typedef struct
{
  char *name;
  RspPicture picture;
  RspRect place;       /* on the reduced canvas */
  const char *refusal; /* why it cannot be changed, or NULL */
} RspStackLayer;

typedef struct
{
  GArray *layers;   /* of RspStackLayer, from the bottom up */
  RspRect canvas;   /* reduced, */
  double factor;    /* by so much */
  RspImage *region; /* the selection on that canvas, or NULL */
} RspStack;

/* The layers of an image as the slices of a volume, perhaps reduced within each slice. */
typedef struct
{
  GPtrArray *images; /* from the bottom up */
  const Babl *format;
  int size[3]; /* before any reduction */
} RspSlices;

/* What a dialog works on. */
typedef struct RspSubject RspSubject;
struct RspSubject
{
  const char *title;
  RspPicture picture;
  RspPicture selected;         /* its selected part, if that can be taken alone */
  RspRect places[2];           /* of those two, in the image */
  RspStack stack;              /* in place of the picture, for the dialogs that take one; */
  RspSlices slices;            /* or these */
  gboolean is_image;           /* and not some of its layers */
  double resolution[2];        /* in pixels per inch */
  double bytes, most_bytes;    /* that its pixels take, and what GIMP warns of */
  const RspBackdrop *backdrop; /* if the result cannot be transparent */
  const Babl *screen;          /* the space that previews are converted to */
  const char *notice;          /* what else the change does to the document, or NULL */
  gboolean is_alone;           /* the image has no other layer */
  double focal_length;         /* in pixels, if the metadata tell it; else 0 */
  const char *manual;          /* the file that Help shows */

  /* What is seen of the image below a region, and above it. Either may stay empty. */
  gboolean (*surroundings) (const RspSubject *self, RspRegion region, RspPicture pictures[2],
                            GError **error);
  /* A rectangle of the canvas, from a layer of the stack at its full size. It is cut to the layer. */
  RspPicture (*part_of_layer) (const RspSubject *self, int layer, RspRect *rect, GError **error);
  /* Makes a new image of these pictures, the first on top. */
  gboolean (*open_as_layers) (const RspSubject *self, const RspPicture *pictures,
                              const char *const *names, int count, GError **error);
};

/* Each `recall` gives the choice that was confirmed last. */

RspScaleChoice rsp_scale_recall (void);
gboolean rsp_scale_dialog_run (const RspSubject *subject, RspScaleChoice *choice);

/* The subject needs no picture. */
void rsp_files_dialog_run (const RspSubject *subject, const RspCodec *codec);

typedef struct
{
  RspOptions options;
  double degrees;
  RspPoint centre; /* as fractions of the region's size */
  int region;
} RspRotateChoice;

RspRotateChoice rsp_rotate_recall (void);
gboolean rsp_rotate_dialog_run (const RspSubject *subject, RspRotateChoice *choice);
RspMatrix rsp_rotate_choice_matrix (const RspRotateChoice *choice, RspRect frame,
                                    const double resolution[2]);

typedef struct
{
  RspOptions options;
  RspMatrix matrix; /* with the picture's corner as the origin */
  RspRect crop;     /* likewise; unless it is empty, it replaces the bounds */
  int region;
  int fits_canvas; /* to the result */
} RspTransformChoice;

RspTransformChoice rsp_transform_recall (void);
gboolean rsp_transform_dialog_run (const RspSubject *subject, RspTransformChoice *choice);

typedef struct
{
  RspOptions options;
  int levels;
} RspPyramidChoice;

RspPyramidChoice rsp_pyramid_recall (void);
gboolean rsp_pyramid_dialog_run (const RspSubject *subject, RspPyramidChoice *choice);

typedef struct
{
  int chart, width, height;
} RspChartChoice;

RspChartChoice rsp_chart_recall (void);
/* The subject needs no picture. */
gboolean rsp_chart_dialog_run (const RspSubject *subject, RspChartChoice *choice);

typedef struct
{
  RspOptions options;
  RspAlignChoices how;
  char reference[256]; /* a layer's name; empty for the lowest */
  int chained, crops;  /* whether each goes to the one before; whether the canvas is cropped */
  int merge;           /* an RspMerge */
  double zoom;         /* of its detail */
} RspAlignChoice;

RspAlignChoice rsp_align_recall (void);
gboolean rsp_align_dialog_run (const RspSubject *subject, RspAlignChoice *choice);

typedef struct
{
  RspOptions options;
  RspReslice reslice;
} RspResliceChoice;

RspResliceChoice rsp_reslice_recall (void);
gboolean rsp_reslice_dialog_run (const RspSubject *subject, RspResliceChoice *choice);

void rsp_compare_dialog_run (const RspSubject *subject);

/* A size as the dialogs list and store it: such as "300% keep", "1920x1080 inside" or
 * "20x30cm pad 300 anchor=0.5,0 pad=#ffffff". The third word is a resolution. */
#pragma once

#include "core/options/size.h"

/* How the picture meets the two sides. */
typedef enum
{
  RSP_SHAPE_INSIDE,
  RSP_SHAPE_COVER,
  RSP_SHAPE_STRETCH,
  RSP_SHAPE_PAD,
  RSP_SHAPE_PAD_CLEAR,
  RSP_SHAPE_KEEP /* each side follows the other */
} RspShape;

extern const RspChoice rsp_shapes[];

RspFit rsp_shape_fit (RspShape shape);

static inline gboolean
rsp_shape_has_anchor (RspShape shape)
{
  return rsp_shape_fit (shape) == RSP_FIT_COVER || rsp_shape_fit (shape) == RSP_FIT_PAD;
}

typedef enum
{
  RSP_IN_PIXELS,
  RSP_IN_PERCENT,
  RSP_IN_CENTIMETRES,
  RSP_IN_MILLIMETRES,
  RSP_IN_INCHES,
  RSP_SIZE_UNITS
} RspSizeUnit;

extern const char *const rsp_size_suffixes[RSP_SIZE_UNITS];

static inline gboolean
rsp_unit_is_length (RspSizeUnit unit)
{
  return unit >= RSP_IN_CENTIMETRES;
}

typedef struct
{
  RspSize size;
  RspSizeUnit unit;
  RspShape shape;
  double resolution; /* or 0 */
  int colour;        /* of a pad */
} RspStatedSize;

gboolean rsp_stated_size_parse (const char *text, RspStatedSize *stated);
/* For a list. NULL if the text is no such size. */
char *rsp_stated_size_label (const char *text);

/* Their names are such texts. */
extern const RspChoice rsp_usual_sizes[];

/* As much of a picture as it takes to tell its kind: some patches, and its borders. It is gathered row by row,
 * so a picture that streams by need not be kept. */
#pragma once

#include "core/pixels/source.h"

#define RSP_SURVEY_SIDE 32
#define RSP_SURVEY_GRID 6
#define RSP_SURVEY_BORDER 256

/* Stored colours in levels of 255. What is transparent is black. */
typedef guint8 RspPatchOfLevels[RSP_SURVEY_SIDE][RSP_SURVEY_SIDE][3];

typedef struct
{
  RspLayout layout;
  int width, height; /* of each patch */
  int columns, rows; /* of patches, which lie evenly over the picture */
  RspPatchOfLevels patches[RSP_SURVEY_GRID * RSP_SURVEY_GRID];
  /* For each axis, the luma of the second line, the first, the last and the last but one: as they meet in a tiling. */
  float borders[2][4][RSP_SURVEY_BORDER];
} RspSurvey;

/* It is freed by g_free(). */
RspSurvey *rsp_survey_new (const RspLayout *layout);
void rsp_survey_take_row (RspSurvey *self, int y, const guint8 *pixels);

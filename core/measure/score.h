/* How far a result lies from its original. */
#pragma once

#include "core/pixels/image.h"

typedef struct
{
  double snr, psnr; /* dB; infinite if there is no error */
  double rmse, lae; /* fractions of the original's range */
  double seconds;
} RspScore;

/* Compares the central half of each axis of two float images. */
RspScore rsp_score (const RspImage *original, const RspImage *result);

/* Mid-grey plus the amplified difference of two float images of one size. */
RspImage *rsp_difference_new (const RspImage *result, const RspImage *reference, double gain,
                              GError **error);

/* Whether no other score is both better and faster. */
gboolean rsp_score_is_best_trade_off (const RspScore *scores, int count, int index);

/* A table of scores as CSV. No name can be taken for a formula by a spreadsheet. */
char *rsp_scores_to_csv (const char *const *names, const RspScore *scores, int count);

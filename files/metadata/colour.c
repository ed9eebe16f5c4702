/* Colour encodings. */
#include "files/metadata/colour.h"

#include <lcms2.h>

typedef void Profile;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Profile, cmsCloseProfile)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (cmsToneCurve, cmsFreeToneCurve)

#define CODE_SRGB_PRIMARIES 1
#define CODE_UNSPECIFIED 2
#define CODE_SRGB_TRANSFER 13

/* clang-format off */
#define D65 { 0.3127, 0.3290 }

/* ITU-T H.273, table 2. */
static const Primaries coded_primaries[] = {
  [1] = { { D65, { 0.64, 0.33 }, { 0.30, 0.60 }, { 0.15, 0.06 } } },
  [4] = { { { 0.310, 0.316 }, { 0.67, 0.33 }, { 0.21, 0.71 }, { 0.14, 0.08 } } },
  [5] = { { D65, { 0.64, 0.33 }, { 0.29, 0.60 }, { 0.15, 0.06 } } },
  [6] = { { D65, { 0.630, 0.340 }, { 0.310, 0.595 }, { 0.155, 0.070 } } },
  [7] = { { D65, { 0.630, 0.340 }, { 0.310, 0.595 }, { 0.155, 0.070 } } },
  [8] = { { { 0.310, 0.316 }, { 0.681, 0.319 }, { 0.243, 0.692 }, { 0.145, 0.049 } } },
  [9] = { { D65, { 0.708, 0.292 }, { 0.170, 0.797 }, { 0.131, 0.046 } } },
  [11] = { { { 0.314, 0.351 }, { 0.680, 0.320 }, { 0.265, 0.690 }, { 0.150, 0.060 } } },
  [12] = { { D65, { 0.680, 0.320 }, { 0.265, 0.690 }, { 0.150, 0.060 } } },
  [22] = { { D65, { 0.630, 0.340 }, { 0.295, 0.605 }, { 0.155, 0.077 } } },
};

/* Its table 3, as ICC's curve (a x + b)^g above d, and c x below. */
#define VIDEO { 1 / 0.45, 1 / 1.099, 0.099 / 1.099, 1 / 4.5, 0.081 }

static const double coded_transfers[][5] = {
  [1] = VIDEO, [4] = { 2.2, 1 }, [5] = { 2.8, 1 }, [6] = VIDEO,
  [7] = { 1 / 0.45, 1 / 1.1115, 0.1115 / 1.1115, 1 / 4.0, 0.0912 }, [8] = { 1, 1 }, [11] = VIDEO,
  [12] = VIDEO, [13] = { 2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045 }, [14] = VIDEO,
  [15] = VIDEO,
};
/* clang-format on */

static cmsToneCurve *
tone_curve (const double parameters[5])
{
  return parameters[4] == 0 ? cmsBuildGamma (NULL, parameters[0])
                            : cmsBuildParametricToneCurve (NULL, 4, parameters);
}

static Profile *
profile_new (Model model, const Primaries *primaries, cmsToneCurve *curve)
{
  const double (*xy)[2] = (primaries ? primaries : &coded_primaries[CODE_SRGB_PRIMARIES])->xy;
  const cmsCIExyYTRIPLE corners = { { xy[1][0], xy[1][1], 1 },
                                    { xy[2][0], xy[2][1], 1 },
                                    { xy[3][0], xy[3][1], 1 } };

  if (!curve)
    return NULL;
  if (model == MODEL_GREY)
    return cmsCreateGrayProfile (cmsD50_xyY (), curve);
  return cmsCreateRGBProfile (&(cmsCIExyY){ xy[0][0], xy[0][1], 1 }, &corners,
                              (cmsToneCurve *[]){ curve, curve, curve });
}

static Blob
profile_bytes (Profile *profile, Context *context)
{
  cmsUInt32Number size = 0;

  if (!profile || !cmsSaveProfileToMem (profile, NULL, &size))
    return (Blob){ 0 };

  guint8 *bytes = context_keep (context, g_malloc (size));

  if (!cmsSaveProfileToMem (profile, bytes, &size))
    return (Blob){ 0 };
  /* The header would give the present time, and no two results the same bytes. */
  memcpy (bytes + 24, (guint8[12]){ 2000 >> 8, 2000 & 255, 0, 1, 0, 1 }, 12);
  return (Blob){ bytes, size };
}

static Profile *
profile_open (Blob bytes)
{
  return bytes.data ? cmsOpenProfileFromMem (bytes.data, (cmsUInt32Number) bytes.size) : NULL;
}

static void
derive_profile (Content *content, const Primaries *primaries, const double transfer[5],
                Context *context)
{
  g_autoptr (cmsToneCurve) curve = tone_curve (transfer);
  g_autoptr (Profile) profile = profile_new (content->model, primaries, curve);

  content->colour.profile = profile_bytes (profile, context);
  content->colour.derived = TRUE;
}

void
colour_state_gamma (Content *content, const Primaries *primaries, double gamma, Context *context)
{
  if (!content->colour.profile.data && (primaries || gamma > 0))
    derive_profile (content, primaries,
                    gamma > 0 ? (double[5]){ gamma } : coded_transfers[CODE_SRGB_TRANSFER],
                    context);
}

void
colour_state_adobe_rgb (Content *content, Context *context)
{
  static const Primaries primaries = { { D65, { 0.64, 0.33 }, { 0.21, 0.71 }, { 0.15, 0.06 } } };

  colour_state_gamma (content, &primaries, 563.0 / 256, context);
}

void
colour_state_cicp (Content *content, int primaries, int transfer, Context *context)
{
  Colour *colour = &content->colour;

  primaries = primaries == CODE_UNSPECIFIED ? CODE_SRGB_PRIMARIES : primaries;
  transfer = transfer == CODE_UNSPECIFIED ? CODE_SRGB_TRANSFER : transfer;
  if (primaries == CODE_SRGB_PRIMARIES && transfer == CODE_SRGB_TRANSFER)
    return;
  colour->cicp[0] = (guint8) primaries;
  colour->cicp[1] = (guint8) transfer;
  if (colour->profile.data || colour_is_high_range (colour))
    return;
  if (primaries < RSP_COUNT (coded_primaries) && coded_primaries[primaries].xy[0][0] > 0
      && transfer < RSP_COUNT (coded_transfers) && coded_transfers[transfer][0] > 0)
    derive_profile (content, &coded_primaries[primaries], coded_transfers[transfer], context);
}

void
colour_check (Content *content, Context *context)
{
  const Blob bytes = content->colour.profile;
  const char *space = content->model == MODEL_GREY  ? "GRAY"
                      : content->model == MODEL_RGB ? "RGB "
                                                    : "CMYK";

  if (!bytes.data
      || (blob_begins (blob_from (bytes, 16), space, 4)
          && blob_begins (blob_from (bytes, 36), "acsp", 4)))
    return;
  context_note_loss (context, _ ("a colour profile that does not fit the pixels"));
  content->colour.profile = (Blob){ 0 };
}

/* Profiles define their curves up to 1; beyond it, the last stretch is continued. */
static void
convert_by_curve (double *values, int count, gconstpointer curve)
{
  for (double *v = values; v < values + count; v++)
    *v = cmsEvalToneCurveFloat (curve, (float) MIN (*v, 1)) * MAX (*v, 1);
}

/* ITU-R BT.2100, scaled so that diffuse white is about 1. */
static void
convert_high_range (double *values, int count, gconstpointer transfer)
{
  for (double *v = values; v < values + count; v++)
    {
      const double e = MIN (*v, 1), root = pow (e, 32.0 / 2523);

      if (GPOINTER_TO_INT (transfer) == TRANSFER_PQ)
        *v = MAX (*v, 1) * 10000 / 203
             * pow (MAX (root - 107.0 / 128, 0) / (2413.0 / 128 - 2392.0 / 128 * root),
                    8192.0 / 1305);
      else
        *v = MAX (*v, 1) / 0.265
             * (e <= 0.5 ? e * e / 3 : (exp ((e - 0.55991073) / 0.17883277) + 0.28466892) / 12);
    }
}

/* Tabulating a curve takes longer than scaling a small picture, and most profiles have sRGB's. */
static gboolean
is_srgb (const cmsToneCurve *tones)
{
  for (int i = 0; i < 256; i++)
    if (fabsf (cmsEvalToneCurveFloat (tones, (float) i / 255)
               - rsp_curve_srgb ()->from_bytes.values[i])
        > 1e-4F)
      return FALSE;
  return TRUE;
}

const RspCurve *
colour_curve (const Content *content, Context *context)
{
  const Colour *colour = &content->colour;

  if (!content_is_plain (content) || content_is_measured (content))
    return NULL;
  if (colour_is_high_range (colour))
    return context_keep (context,
                         rsp_curve_new (convert_high_range, GINT_TO_POINTER (colour->cicp[1])));
  if (!colour->profile.data)
    return stored_is_float (content->type) ? NULL : rsp_curve_srgb ();

  g_autoptr (Profile) profile = profile_open (colour->profile);
  const cmsToneCurve *tones =
      profile ? cmsReadTag (profile,
                            content->model == MODEL_GREY ? cmsSigGrayTRCTag : cmsSigGreenTRCTag)
              : NULL;

  if (!tones || is_srgb (tones))
    return rsp_curve_srgb ();
  return rsp_curve_simplest (context_keep (context, rsp_curve_new (convert_by_curve, tones)));
}

Blob
colour_grey_as_rgb (Blob profile, Context *context)
{
  g_autoptr (Profile) grey = profile_open (profile);
  g_autoptr (Profile) rgb =
      grey ? profile_new (MODEL_RGB, NULL, cmsReadTag (grey, cmsSigGrayTRCTag)) : NULL;

  return profile_bytes (rgb, context);
}

Model
colour_model_of (Blob profile)
{
  g_autoptr (Profile) opened = profile_open (profile);
  const cmsColorSpaceSignature space =
      opened && cmsIsIntentSupported (opened, INTENT_RELATIVE_COLORIMETRIC, LCMS_USED_AS_OUTPUT)
          ? cmsGetColorSpace (opened)
          : 0;

  return space == cmsSigGrayData   ? MODEL_GREY
         : space == cmsSigRgbData  ? MODEL_RGB
         : space == cmsSigCmykData ? MODEL_CMYK
                                   : 0;
}

struct Converter
{
  cmsHTRANSFORM transform;
  Model from, to;
};

static Profile *
profile_of (const Content *content, Model model)
{
  g_autoptr (cmsToneCurve) curve = tone_curve (
      stored_is_float (content->type) ? (double[5]){ 1 } : coded_transfers[CODE_SRGB_TRANSFER]);

  return content->colour.profile.data ? profile_open (content->colour.profile)
                                      : profile_new (model, NULL, curve);
}

static cmsUInt32Number
floats_of (Model model)
{
  return model == MODEL_GREY ? TYPE_GRAY_FLT : model == MODEL_CMYK ? TYPE_CMYK_FLT : TYPE_RGB_FLT;
}

Converter *
converter_new (const Content *from, Model given, const Content *to, Model wanted)
{
  g_autoptr (Profile) first = profile_of (from, given), second = profile_of (to, wanted);
  const Converter self = {
    first && second ? cmsCreateTransform (
        first, floats_of (given), second, floats_of (wanted), INTENT_RELATIVE_COLORIMETRIC,
        MAX (given, wanted) == MODEL_CMYK ? cmsFLAGS_BLACKPOINTCOMPENSATION : 0)
                    : NULL,
    given, wanted
  };

  return self.transform ? g_memdup2 (&self, sizeof self) : NULL;
}

/* Little CMS counts ink in per cent. */
void
converter_run (const Converter *self, float *in, float *out, int pixels)
{
  for (int i = 0; self->from == MODEL_CMYK && i < MODEL_CMYK * pixels; i++)
    in[i] *= 100;
  cmsDoTransform (self->transform, in, out, pixels);
  for (int i = 0; self->to == MODEL_CMYK && i < MODEL_CMYK * pixels; i++)
    out[i] /= 100;
}

void
converter_free (Converter *self)
{
  if (self)
    cmsDeleteTransform (self->transform);
  g_free (self);
}

gboolean
colour_is_srgb (const Content *content)
{
  const Content plain = content_of (1, 1, (int) content->model, content->type);
  Converter *converter = converter_new (content, content->model, &plain, content->model);
  gboolean same = converter != NULL;

  for (int i = 0; same && i < 64; i++)
    {
      const int steps[3] = { i % 4, i / 4 % 4, i / 16 };
      float given[MODEL_CMYK] = { 0 }, found[MODEL_CMYK] = { 0 };

      for (int c = 0; c < 3; c++)
        given[c] = 0.1F + 0.3F * (float) steps[c];
      converter_run (converter, given, found, 1);
      for (int c = 0; c < (int) content->model; c++)
        same &= fabsf (found[c] - given[c]) < 0.5F / 255;
    }
  converter_free (converter);
  return same;
}

Blob
colour_map_as_palette (Blob map, int clear, Context *context)
{
  const guint16 *colours = (const guint16 *) map.data;
  const int count = (int) MIN (map.size / 6, 256);
  guint8 entries[256][4];

  for (int i = 0; i < 4 * count; i++)
    entries[i / 4][i % 4] = i % 4 < 3        ? colours[i / 4 * 3 + i % 4] >> 8
                            : i / 4 == clear ? 0
                                             : G_MAXUINT8;
  return context_copy (context, entries, 4 * (gsize) count);
}

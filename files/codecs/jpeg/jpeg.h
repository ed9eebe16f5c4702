/* What reading and writing JPEG share. */
#pragma once

#include "files/codecs/codecs.h"

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

/* How the segments that we know begin. The closing zero byte belongs to it. */
#define EXIF_START "Exif\0"
#define XMP_START "http://ns.adobe.com/xap/1.0/"
#define PHOTOSHOP_START "Photoshop 3.0"

#define JPEG_BAND 16

/* libjpeg fails by a jump. */
typedef struct
{
  struct jpeg_error_mgr manager;
  jmp_buf jump;
  char message[JMSG_LENGTH_MAX];
} JpegErrors;

static inline void
jpeg_give_up (j_common_ptr codec)
{
  JpegErrors *errors = (JpegErrors *) codec->err;

  errors->manager.format_message (codec, errors->message);
  longjmp (errors->jump, 1);
}

static inline void
jpeg_keep_quiet (j_common_ptr codec G_GNUC_UNUSED)
{
}

static inline struct jpeg_error_mgr *
jpeg_errors_init (JpegErrors *self)
{
  jpeg_std_error (&self->manager);
  self->manager.error_exit = jpeg_give_up;
  self->manager.output_message = jpeg_keep_quiet;
  return &self->manager;
}

/* Photoshop stores 0 for full ink, and every other program has followed it. */
static inline void
jpeg_invert_inks (guint8 *row, gsize size)
{
  for (gsize i = 0; i < size; i++)
    row[i] = ~row[i];
}

/* The types of sample that files store. */
#pragma once

#include "core/base.h"

/* The first three are the core's own. */
typedef enum
{
  STORED_U8 = RSP_SAMPLE_U8,
  STORED_U16 = RSP_SAMPLE_U16,
  STORED_FLOAT = RSP_SAMPLE_FLOAT,
  STORED_DOUBLE,
  STORED_S8,
  STORED_S16,
  STORED_S32,
  STORED_U32
} Stored;

int stored_size (Stored type);

static inline gboolean
stored_is_float (Stored type)
{
  return type == STORED_FLOAT || type == STORED_DOUBLE;
}

/* Signed and 32-bit integers measure something; they do not run from black to white. */
static inline gboolean
stored_is_measure (Stored type)
{
  return type >= STORED_S8;
}

/* The value of opaque alpha, and of white. */
double stored_top (Stored type);

double sample_get (Stored type, gconstpointer address);
/* Integers are rounded and clipped. */
void sample_set (Stored type, gpointer address, double value);

/* IEEE 754's floats of 16 bits. */
float half_to_float (guint16 half);
guint16 float_to_half (float value);

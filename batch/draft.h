/* Converts a batch's file by a program that writes wherever it is told to, as GIMP's exporters do. */
#pragma once

#include "batch/batch.h"

/* `warning` may be set to what the result lacks. */
typedef gboolean (*RspConvertFunc) (const char *path, const char *target, gconstpointer data,
                                    char **warning, GError **error);

/* Does nothing unless the file has been given a target. The result appears whole or not at all. */
void rsp_batch_file_convert (RspBatchFile *file, RspConvertFunc convert, gconstpointer data);

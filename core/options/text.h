/* Numbers, words and matrices as people write them. Nothing here depends on the locale. */
#pragma once

#include "core/base.h"

typedef struct
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
} RspNumberText;

/* The shortest text that reads back as the same number. */
RspNumberText rsp_number_text (double value);

/* A finite decimal number, with nothing but spaces around it. */
gboolean rsp_read_number (const char *text, double *value);

/* As rsp_read_number(), with an error that gives `name` and the range. */
gboolean rsp_parse_number (const char *text, const char *name, double min, double max,
                           double *value, GError **error);
gboolean rsp_parse_integer (const char *text, const char *name, int min, int max, int *value,
                            GError **error);

/* One of a set of words. Lists of them end with a NULL name. */
typedef struct
{
  const char *name;  /* what is typed and stored */
  const char *label; /* what dialogs show, before translation */
} RspChoice;

/* no and yes. */
extern const RspChoice rsp_answers[];

gboolean rsp_parse_choice (const char *text, const char *name, const RspChoice *choices, int *index,
                           GError **error);

/* Appends to a list that is separated by commas. */
void rsp_list_append (GString *list, const char *item);

/* #rrggbb, as that number. */
gboolean rsp_read_colour (const char *text, int *colour);

/* Six or nine numbers separated by commas, row by row. */
gboolean rsp_parse_matrix (const char *text, double matrix[9], GError **error);

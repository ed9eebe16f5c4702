/* The list of files, with the buttons that add and remove them. */
#pragma once

#include "ui/files/exporting.h"
#include "ui/widgets.h"

typedef struct
{
  RspExporting *exporting;
  void (*changed) (gpointer data); /* after the selection, or a file's fate */
  gpointer data;
  GtkWidget *view, *buttons, *recursive;
  GtkListStore *store;
} RspFileList;

/* The first three fields are set. */
void rsp_file_list_add (RspFileList *self, GtkWidget *box);

/* The first file that is selected, or else the first of all. NULL if there is none. */
const RspBatchFile *rsp_file_list_chosen (const RspFileList *self);

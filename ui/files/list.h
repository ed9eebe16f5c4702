/* The list of files, with the buttons that add and remove them. */
#pragma once

#include "batch/batch.h"
#include "ui/widgets.h"

typedef struct
{
  RspBatch *batch;
  GtkWidget *view, *buttons, *recursive;
  GtkListStore *store;
  void (*changed) (gpointer data); /* after files were added or removed */
  gpointer data;
} RspFileList;

/* The batch, `changed` and its data are set. */
void rsp_file_list_add (RspFileList *self, GtkWidget *box);

/* Shows how one file has fared. */
void rsp_file_list_show (const RspFileList *self, guint index);

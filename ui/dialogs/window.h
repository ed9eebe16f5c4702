/* What every dialog's window has: Help, a side panel that scrolls, and a size that fits. */
#pragma once

#include "ui/dialogs.h"
#include "ui/widgets.h"

enum
{
  RSP_RESPONSE_RESET = 1,
  RSP_RESPONSE_OWN
};

typedef struct
{
  GtkWidget *dialog;
  GtkWidget *main; /* a column that takes the spare room */
  RspForm panel;   /* to its right */
} RspWindow;

/* It has no buttons yet but Help. */
RspWindow rsp_window_new (const RspSubject *subject, const char *title, int width, int height);

/* Adds Reset, Cancel and the button that confirms. */
void rsp_window_add_buttons (const RspWindow *window, const char *verb);

void rsp_window_show (const RspWindow *window);

/* Shows it, and gives the next response that is not Help. */
int rsp_window_run (const RspWindow *window);

/* Destroys it at once, since the work that follows would leave it on the screen. */
void rsp_window_close (const RspWindow *window);

/* Shows the manual. It keeps to headings, paragraphs, lists, bold and code, so that it needs no
 * browser. */
#include "ui/dialogs/help.h"

static void
append (GtkTextBuffer *buffer, const char *text, const char *block, const char *span)
{
  GtkTextIter end;

  gtk_text_buffer_get_end_iter (buffer, &end);
  gtk_text_buffer_insert_with_tags_by_name (buffer, &end, text, -1, block, span, NULL);
}

static void
append_block (GtkTextBuffer *buffer, const char *block)
{
  const gboolean item = g_str_has_prefix (block, "- ");
  const char *style = block[0] == '#' ? "heading" : item ? "item" : "paragraph";
  g_auto (GStrv) spans =
      g_regex_split_simple ("(\\*\\*.*?\\*\\*|`.*?`)", block + strspn (block, "#- "), 0, 0);

  if (item)
    append (buffer, "•  ", style, NULL);
  for (char **span = spans; *span; span++)
    {
      const gsize marks = strspn (*span, "*`");
      g_autofree char *text =
          g_strndup (*span + marks, strlen (*span) - MIN (2 * marks, strlen (*span)));

      append (buffer, text, style, marks == 2 ? "strong" : marks ? "code" : NULL);
    }
  append (buffer, "\n", style, NULL);
}

static char *
replace (const char *text, const char *pattern, const char *replacement)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);

  return g_regex_replace (regex, text, -1, 0, replacement, 0, NULL);
}

static void
fill (GtkTextBuffer *buffer, const char *markdown)
{
  /* Pictures go, links become their text, and wrapped lines are joined. */
  g_autofree char *unlinked = replace (markdown, "!\\[.*?\\]\\(.*?\\)|\\[(.*?)\\]\\(.*?\\)", "\\1");
  g_autofree char *joined = replace (unlinked ? unlinked : markdown, "(?<!\n)\n(?!\n|- ) *", " ");
  g_auto (GStrv) blocks = g_strsplit (joined ? joined : markdown, "\n", 0);

  gtk_text_buffer_create_tag (buffer, "heading", "weight", PANGO_WEIGHT_BOLD, "scale", 1.3,
                              "pixels-above-lines", 14, NULL);
  gtk_text_buffer_create_tag (buffer, "paragraph", "pixels-above-lines", 8, NULL);
  gtk_text_buffer_create_tag (buffer, "item", "pixels-above-lines", 4, "left-margin", 24, "indent",
                              -14, NULL);
  gtk_text_buffer_create_tag (buffer, "strong", "weight", PANGO_WEIGHT_BOLD, NULL);
  gtk_text_buffer_create_tag (buffer, "code", "family", "Monospace", NULL);
  for (char **block = blocks; *block; block++)
    if (*g_strstrip (*block))
      append_block (buffer, *block);
}

void
rsp_show_manual (const char *path)
{
  GtkWidget *dialog = gtk_dialog_new_with_buttons (_ ("Respline Manual"), NULL, 0, _ ("_Close"),
                                                   GTK_RESPONSE_CLOSE, NULL);
  GtkWidget *scroller = rsp_pack_wide (gtk_dialog_get_content_area (GTK_DIALOG (dialog)),
                                       gtk_scrolled_window_new (NULL, NULL));
  GtkWidget *view =
      g_object_new (GTK_TYPE_TEXT_VIEW, "editable", FALSE, "cursor-visible", FALSE, "wrap-mode",
                    GTK_WRAP_WORD, "left-margin", 16, "right-margin", 16, NULL);
  g_autoptr (GError) error = NULL;
  g_autofree char *markdown = NULL;

  fill (gtk_text_view_get_buffer (GTK_TEXT_VIEW (view)),
        g_file_get_contents (path, &markdown, NULL, &error) ? markdown : error->message);
  gtk_scrolled_window_set_policy (GTK_SCROLLED_WINDOW (scroller), GTK_POLICY_AUTOMATIC,
                                  GTK_POLICY_AUTOMATIC);
  gtk_container_add (GTK_CONTAINER (scroller), view);
  gtk_window_set_default_size (GTK_WINDOW (dialog), 680, 620);
  g_signal_connect (dialog, "response", G_CALLBACK (gtk_widget_destroy), NULL);
  gtk_widget_show_all (dialog);
}

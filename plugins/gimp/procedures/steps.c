/* What the procedures' steps share. */
#include "plugins/gimp/procedures/steps.h"

Outcome
outcome_new (void)
{
  const Outcome self = { .pictures = g_array_new (FALSE, FALSE, sizeof (RspPicture)),
                         .names = g_ptr_array_new_with_free_func (g_free) };

  g_array_set_clear_func (self.pictures, (GDestroyNotify) rsp_picture_clear);
  return self;
}

void
outcome_clear (Outcome *self)
{
  rsp_image_unref (self->floating);
  g_array_unref (self->pictures);
  g_ptr_array_unref (self->names);
}

gboolean
parse_options (const Value *last_two, RspUse use, RspOptions *options, const RspExtra *extras,
               GError **error)
{
  return rsp_options_parse_with (options, use, last_two[0].text, last_two[1].text, extras, error);
}

void
outcome_add_layer (Outcome *outcome, RspPicture picture, char *name)
{
  g_array_append_val (outcome->pictures, picture);
  g_ptr_array_add (outcome->names, name);
}

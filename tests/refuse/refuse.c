/* Preloaded into the plug-in, this has GIMP refuse one of the calls that change a document: the one
 * whose number is in the file that RESPLINE_REFUSE names. It then removes the file. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int
refuses (void)
{
  static long calls;
  const char *path = getenv ("RESPLINE_REFUSE");
  FILE *file =
      path && strcmp (program_invocation_short_name, "respline") == 0 ? fopen (path, "r") : NULL;
  char text[16] = "";

  if (!file)
    return 0;
  fgets (text, sizeof text, file);
  fclose (file);
  return ++calls == strtol (text, NULL, 10) && remove (path) == 0;
}

/* One signature serves all: it passes on six integers or pointers, and the nine doubles of a matrix. */
#define PARAMETERS                                                                            \
  intptr_t a, intptr_t b, intptr_t c, intptr_t d, intptr_t e, intptr_t f, double g, double h, \
      double i, double j, double k, double l, double m, double n, double o

#define WRAP(name, refusal)                                                             \
  intptr_t name (PARAMETERS);                                                           \
  intptr_t name (PARAMETERS)                                                            \
  {                                                                                     \
    intptr_t (*real) (PARAMETERS) = dlsym (RTLD_NEXT, #name);                           \
    return refuses () ? (refusal) : real (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o); \
  }

/* No item is a null pointer in GIMP 3, which alone has this function, and -1 before. */
#define NO_ITEM (dlsym (RTLD_NEXT, "gimp_get_pdb") ? 0 : -1)

WRAP (gimp_drawable_edit_clear, 0)
WRAP (gimp_floating_sel_attach, 0)
WRAP (gimp_drawable_get_buffer, 0)
WRAP (gimp_image_add_hguide, 0)
WRAP (gimp_image_delete_sample_point, 0)
WRAP (gimp_image_resize, 0)
WRAP (gimp_image_scale, 0)
WRAP (gimp_image_set_resolution, 0)
WRAP (gimp_item_set_linked, 0)
WRAP (gimp_item_set_lock_content, 0)
WRAP (gimp_item_transform_flip_simple, NO_ITEM)
WRAP (gimp_item_transform_matrix, NO_ITEM)
WRAP (gimp_layer_add_alpha, 0)
WRAP (gimp_layer_copy, NO_ITEM)
WRAP (gimp_layer_resize, 0)
WRAP (gimp_layer_scale, 0)
WRAP (gimp_layer_set_offsets, 0)
WRAP (gimp_selection_none, 0)

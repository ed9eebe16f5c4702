/* The model of the tuner. */
#include "ui/tuner/tuning.h"

static int
count_of (const RspPreset *presets)
{
  int count = 0;

  while (presets && presets[count].name)
    count++;
  return count;
}

const RspPreset *
rsp_tuning_preset (const RspTuning *self, int index)
{
  const int built_in = count_of (rsp_builtin_presets);

  if (index < built_in)
    return &rsp_builtin_presets[index];
  return index - built_in < count_of (self->own) ? &self->own[index - built_in] : NULL;
}

const char *
rsp_preset_label (const RspPreset *preset)
{
  return preset->label ? _ (preset->label) : preset->name;
}

RspOptions
rsp_preset_over (const RspPreset *preset, const RspOptions *current)
{
  RspOptions options = rsp_options_standard (current->use);

  options.bounds = current->bounds;
  options.outside = current->outside;
  options.outside_number = current->outside_number;
  options.edge = current->edge;
  options.edge_down = current->edge_down;
  rsp_options_apply (&options, preset->pairs, NULL);
  if (!rsp_method_takes_kernel (options.method, &options.kernel, NULL))
    options.method = RSP_METHOD_STRETCH;
  rsp_options_drop_automatic (&options);
  return options;
}

/* A built-in preset stays chosen while its picture is sharpened or cleaned up. */
static gboolean
matches (const RspPreset *preset, const RspOptions *options)
{
  if (!preset)
    return FALSE;

  RspOptions its = rsp_preset_over (preset, options);

  if (preset->label)
    {
      its.sharpen = options->sharpen;
      its.noise = options->noise;
      its.deblock = options->deblock;
    }

  g_autofree char *a = rsp_options_print (&its);
  g_autofree char *b = rsp_options_print (options);

  return strcmp (a, b) == 0;
}

/* Several presets may say the same. Then the present one stays, and the user's own come next, as
 * they were named for a purpose. */
static int
find_match (const RspTuning *self, const RspOptions *options)
{
  const int built_in = count_of (rsp_builtin_presets), count = built_in + count_of (self->own);

  if (matches (rsp_tuning_preset (self, self->preset), options))
    return self->preset;
  for (int i = 0; i < count; i++)
    if (matches (rsp_tuning_preset (self, (i + built_in) % count), options))
      return (i + built_in) % count;
  return count;
}

static void
announce (RspTuning *self)
{
  self->preset = find_match (self, &self->options);
  rsp_listeners_tell (&self->listeners);
}

/* Reads the file, and prefers the preset of this name if there is one. */
static void
reload (RspTuning *self, const char *name)
{
  g_autoptr (GError) error = NULL;
  const RspPreset *preset;

  rsp_tuning_clear (self);
  self->own = rsp_user_presets_load (&error);
  self->problem = error ? g_strdup (error->message) : NULL;
  self->edition++;
  self->preset = count_of (rsp_builtin_presets);
  while ((preset = rsp_tuning_preset (self, self->preset))
         && !(name && rsp_preset_names_equal (name, preset->name)))
    self->preset++;
  announce (self);
}

void
rsp_tuning_init (RspTuning *self, const RspOptions *options, gboolean opaque)
{
  *self = (RspTuning){ *options, .opaque = opaque };
  reload (self, NULL);
}

void
rsp_tuning_clear (RspTuning *self)
{
  g_clear_pointer (&self->own, rsp_preset_list_free);
  g_clear_pointer (&self->problem, g_free);
}

void
rsp_tuning_set (RspTuning *self, const RspOptions *options)
{
  if (self->listeners.telling)
    return;
  self->options = *options;
  announce (self);
}

void
rsp_tuning_set_kernel (RspTuning *self, RspKernelSpec kernel)
{
  RspOptions options = self->options;

  rsp_options_set_kernel (&options, kernel);
  rsp_tuning_set (self, &options);
}

static gboolean
belongs_to_kernel (const char *option)
{
  return strcmp (option, "kernel") == 0 || strcmp (option, "antiring") == 0;
}

void
rsp_tuning_set_option (RspTuning *self, const RspOption *option, double value)
{
  RspOptions options = self->options;

  if (option->kind == RSP_OPTION_NUMBER)
    RSP_OPTION_DOUBLE (option, &options) = value;
  else
    RSP_OPTION_INT (option, &options) = (int) value;
  if (belongs_to_kernel (option->name))
    rsp_options_set_kernel (&options, options.kernel);
  rsp_options_drop_automatic (&options);
  rsp_tuning_set (self, &options);
}

void
rsp_tuning_set_situation (RspTuning *self, RspSituation situation)
{
  if (memcmp (&situation, &self->situation, sizeof situation) == 0)
    return;
  self->situation = situation;
  announce (self);
}

void
rsp_tuning_take_picture (RspTuning *self, RspImage *picture)
{
  self->kind = rsp_recognise_image (picture);
  self->has_picture = self->options.use == RSP_USE_SCALE;
  if (self->has_picture)
    self->findings = *rsp_findings_of_image (picture);
}

void
rsp_tuning_set_baseline (RspTuning *self, const RspResampler *baseline)
{
  self->has_baseline = baseline && rsp_resampler_kernel (baseline).family;
  if (baseline)
    self->baseline = *baseline;
  rsp_tuning_set (self, &self->options);
}

gboolean
rsp_tuning_is_idle (const RspTuning *self, const char *option)
{
  return self->idle && g_strv_contains (self->idle, option);
}

/* What the job does not take counts as left at its default. */
static gboolean
has_effect (const RspTuning *self, const char *name)
{
  RspOptions options = self->options;

  for (const RspOption *option = rsp_option_table; option->name; option++)
    if ((option->uses & options.use) && rsp_tuning_is_idle (self, option->name))
      rsp_option_set (option, &options, option->standard, NULL);
  return rsp_option_has_effect (name, &options, &self->situation);
}

gboolean
rsp_tuning_offers (const RspTuning *self, const char *option)
{
  return !rsp_tuning_is_idle (self, option)
         && (has_effect (self, option)
             || (belongs_to_kernel (option)
                 && (rsp_enlarges_adaptively (&self->options, &self->situation)
                     || (self->options.pixels == RSP_PIXELS_SQUARES && !self->situation.copies))));
}

gboolean
rsp_tuning_uses_kernel (const RspTuning *self)
{
  return has_effect (self, "kernel");
}

gboolean
rsp_tuning_finds (const RspTuning *self)
{
  return self->options.use == RSP_USE_SCALE
         && rsp_examines_picture (&self->options, &self->situation);
}

double
rsp_tuning_found (const RspTuning *self, const RspOption *option)
{
  if (!rsp_tuning_finds (self))
    return 0;
  return strcmp (option->name, "sharpen") == 0 ? self->findings.estimate.blur
         : strcmp (option->name, "noise") == 0 ? self->findings.estimate.noise
                                               : rsp_findings_compression (&self->findings);
}

double
rsp_tuning_sharpening (const RspTuning *self)
{
  return rsp_tuning_is_idle (self, "sharpen") ? 0 : rsp_sharpening_of (&self->options);
}

static char *
remark_on_blocks (const RspTuning *self)
{
  const RspFindings *findings = &self->findings;

  if (findings->blocks.strength == 0)
    return g_strdup (findings->estimate.gridless > 0
                         ? _ ("Traces of compression were found, without a JPEG's blocks.")
                         : _ ("No JPEG blocks were found."));
  return g_strdup_printf (self->options.deblock != 0
                              ? _ ("Cleans up a JPEG of about quality %d.")
                              : _ ("Leaves the blocks of a JPEG of about quality %d."),
                          rsp_blocks_quality (&findings->blocks));
}

char *
rsp_tuning_remark (const RspTuning *self)
{
  if (self->situation.copies)
    return g_strdup (_ ("Whole pixels are copied, so no kernel is needed."));
  if (!rsp_enlarges_adaptively (&self->options, &self->situation) || self->situation.each_way)
    return NULL;

  g_autofree char *found =
      self->has_picture && rsp_tuning_offers (self, "deblock") ? remark_on_blocks (self) : NULL;

  return g_strjoin ("\n",
                    self->situation.shrinks ? _ ("Enlarges along edges; the kernel only reduces.")
                                            : _ ("Enlarges along edges, without a kernel."),
                    found, NULL);
}

void
rsp_tuning_choose_preset (RspTuning *self, int index)
{
  const RspPreset *preset = index >= 0 ? rsp_tuning_preset (self, index) : NULL;

  if (!preset || self->listeners.telling)
    return;
  self->preset = index;
  self->options = rsp_preset_over (preset, &self->options);
  announce (self);
}

gboolean
rsp_tuning_is_seamless (const RspTuning *self)
{
  const RspEdges edges = rsp_edges_of (&self->options);

  return edges.of[0] == RSP_EDGE_WRAP && edges.of[1] == RSP_EDGE_WRAP;
}

void
rsp_tuning_set_seamless (RspTuning *self, gboolean seamless)
{
  RspOptions options = self->options;

  options.edge = seamless ? RSP_EDGE_WRAP : RSP_EDGE_REFLECT;
  options.edge_down = 0;
  rsp_tuning_set (self, &options);
}

static gboolean
is_chosen (const RspTuning *self, const char *name)
{
  const RspPreset *preset = rsp_tuning_preset (self, self->preset);

  return preset && strcmp (preset->name, name) == 0;
}

/* Settings that the user has made or named are not questioned. */
const RspPictureKind *
rsp_tuning_suggestion (const RspTuning *self)
{
  static const char *const not_for_photographs[] = {
    "crisp-pixels", "pixel-art", "normal-map", "document", "text-and-graphics", "halftone", NULL
  };
  const RspPreset *preset = rsp_tuning_preset (self, self->preset);
  const RspPictureKind *kind = self->kind;

  if (!kind || !preset || !preset->label || is_chosen (self, kind->value))
    return NULL;
  if (strcmp (kind->option, "edge") == 0)
    return rsp_tuning_is_seamless (self) ? NULL : kind;
  return !rsp_kind_is_photograph (kind) || g_strv_contains (not_for_photographs, preset->name)
             ? kind
             : NULL;
}

void
rsp_tuning_take_suggestion (RspTuning *self)
{
  if (strcmp (self->kind->option, "edge") == 0)
    rsp_tuning_set_seamless (self, TRUE);
  else
    rsp_tuning_choose_preset (self, (int) (rsp_preset_find (rsp_builtin_presets, self->kind->value)
                                           - rsp_builtin_presets));
}

gboolean
rsp_tuning_save_preset (RspTuning *self, const char *name, GError **error)
{
  const gboolean done = rsp_user_preset_save (name, &self->options, error);

  reload (self, name);
  return done;
}

gboolean
rsp_tuning_rename_preset (RspTuning *self, const char *name, GError **error)
{
  const gboolean done =
      rsp_user_preset_rename (rsp_tuning_preset (self, self->preset)->name, name, error);

  reload (self, name);
  return done;
}

gboolean
rsp_tuning_delete_preset (RspTuning *self, GError **error)
{
  const gboolean done =
      rsp_user_preset_delete (rsp_tuning_preset (self, self->preset)->name, error);

  reload (self, NULL);
  return done;
}

static const RspPreset *
preset_of (const RspTuning *self, const RspResampler *resampler)
{
  return resampler->sampler == RSP_OURS && (resampler->options.use & RSP_USES_OF_PRESETS)
             ? rsp_tuning_preset (self, find_match (self, &resampler->options))
             : NULL;
}

/* NULL if the method goes without saying. */
static const RspChoice *
method_of (const RspResampler *resampler)
{
  const RspOption *option = rsp_option_find ("method", resampler->options.use);

  return option && resampler->sampler == RSP_OURS && resampler->options.method != RSP_METHOD_STRETCH
             ? &option->choices[resampler->options.method]
             : NULL;
}

static char *
name_of (const RspTuning *self, const RspResampler *resampler)
{
  const RspPreset *preset = preset_of (self, resampler);
  const RspChoice *method = method_of (resampler);
  g_autofree char *kernel = rsp_resampler_label (resampler);

  if (preset)
    return g_strdup (rsp_preset_label (preset));
  if (method && rsp_enlarges_adaptively (&resampler->options, &self->situation))
    return g_strdup (_ (method->label));
  return g_strjoin (", ", kernel, method ? _ (method->label) : NULL, NULL);
}

char *
rsp_tuning_label (const RspTuning *self, const RspResampler *resampler)
{
  const RspPreset *preset = preset_of (self, resampler);
  const double sharpen = rsp_sharpening_of (&resampler->options);
  g_autofree char *name = name_of (self, resampler);

  if (resampler->sampler != RSP_OURS || sharpen == 0 || rsp_tuning_is_idle (self, "sharpen")
      || (preset && sharpen == rsp_preset_over (preset, &resampler->options).sharpen))
    return g_steal_pointer (&name);
  return g_strdup_printf (_ ("%s, sharpen %g"), name, sharpen);
}

char *
rsp_tuning_word (const RspTuning *self, const RspResampler *resampler)
{
  const RspPreset *preset = preset_of (self, resampler);
  const RspChoice *method = method_of (resampler);
  g_autofree char *kernel = rsp_resampler_print (resampler);

  if (preset && (!preset->label || method))
    return g_strdup (preset->name);
  return g_strjoin (" ", kernel, method ? method->name : NULL, NULL);
}

char *
rsp_resampler_spelling (const RspResampler *resampler)
{
  return resampler->sampler == RSP_OURS ? rsp_options_print (&resampler->options)
                                        : rsp_resampler_print (resampler);
}

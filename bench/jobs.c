/* The table of the core's jobs. */
#include "bench/bench.h"

#define PLAIN "kernel=omoms:3 light=stored antiring=0"
#define TURNED " bounds=keep outside=#000000"

#define REDUCE(channels, size) 6000, 4000, channels, size, 1920, 1280, 0
#define ENLARGE(channels, size) 1920, 1280, channels, size, 4800, 3200, 0
#define ROTATE(channels, size) 4000, 3000, channels, size, 4000, 3000, 7

static void
on_two_threads (Task *task)
{
  task->threads = 2;
}

static void
project (Task *task)
{
  task->options = PLAIN " method=project";
}

static void
blacken (Task *task)
{
  task->black = TRUE;
}

static void
magnify (Task *task)
{
  *task = (Task){ 19000, 12650, 3, 1, 6080, 4048, .options = PLAIN };
}

static void
in_linear_light (Task *task)
{
  task->linear = TRUE;
}

/* clang-format off */
#define ZIMG(ratio) { &zimg_lanczos, .target = (ratio) }
#define VIPS(ratio) { &vips_lanczos, .target = (ratio) }
#define STB(ratio) { STB_RESIZE, .target = (ratio) }
#define TWO_THREADS { &ours, 1 / 1.7, "on two threads", on_two_threads }
#define PROJECT { &ours, 3, "with method=project", project }
#define BLACK { &ours, 0, "of a mostly black picture", blacken }

const Job jobs[] = {
  { "reduce, 8-bit RGB", { REDUCE (3, 1), .options = PLAIN },
    { ZIMG (0.75), VIPS (0.6), TWO_THREADS, PROJECT, BLACK,
      { &ours, 1.25, "of 240 megapixels, per pixel", magnify } } },
  { "reduce, 8-bit grey", { REDUCE (1, 1), .options = PLAIN }, { ZIMG (0) } },
  { "reduce, 8-bit RGBA, opaque", { REDUCE (4, 1), .options = PLAIN }, { ZIMG (0.85) } },
  { "reduce, 8-bit RGBA, transparent", { REDUCE (4, 1), PLAIN, .translucent = TRUE },
    { { &vips_lanczos, 0.5, .name = "libvips, premultiplying" } } },
  { "reduce, 16-bit RGB", { REDUCE (3, 2), .options = PLAIN }, { ZIMG (0.9) } },
  { "reduce, float RGBA", { REDUCE (4, 4), .options = PLAIN }, { ZIMG (0.9) } },
  { "reduce, default options", { REDUCE (3, 1), .options = "" },
    { VIPS (1.1), { &vips_lanczos, 0, "libvips, in linear light", in_linear_light } } },
  { "reduce, default options, opaque RGBA", { REDUCE (4, 1), .options = "" }, { VIPS (0) } },
  { "reduce, default options, 16 bits", { REDUCE (3, 2), .options = "" }, { VIPS (0) } },
  { "to 90%, default options", { 4000, 3000, 3, 1, 3600, 2700, .options = "" }, { ZIMG (0), STB (0.8) } },
  { "enlarge, 8-bit RGB", { ENLARGE (3, 1), .options = PLAIN }, { ZIMG (1), TWO_THREADS, PROJECT } },
  { "enlarge, default options", { ENLARGE (3, 1), .options = "" }, { ZIMG (1), STB (0.8) } },
  { "enlarge, default options, opaque RGBA", { ENLARGE (4, 1), .options = "" }, { ZIMG (0) } },
  { "enlarge, automatic", { ENLARGE (3, 1), .options = "preset=automatic" }, { ZIMG (35) } },
  { "enlarge, automatic, of a JPEG", { ENLARGE (3, 1), .options = "preset=automatic deblock=0.25" },
    { ZIMG (45) } },
  { "256x256 to 181x181, planning too", { 256, 256, 3, 1, 181, 181, 0, PLAIN, .cold = TRUE },
    { ZIMG (0) } },
  { "rotate, 8-bit RGB", { ROTATE (3, 1), .options = PLAIN TURNED }, { TWO_THREADS } },
  { "rotate, 8-bit RGB, omoms:7", { ROTATE (3, 1), .options = "kernel=omoms:7" TURNED }, { BLACK } },
  { .name = NULL },
};
/* clang-format on */

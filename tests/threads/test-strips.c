/* Strips are written whole and in order, up to the first that fails, whatever the threads do. */
#include "files/codecs/strips.h"

#define WIDTH 4096
#define HEIGHT 250

typedef struct
{
  int failing_row, written;
} Trial;

/* A row holds its number, counted from 1, so the zeros above the first fit in. */
static gboolean
read_numbers (Pages *pages, guint8 *rows, gsize stride, int count, GError **error G_GNUC_UNUSED)
{
  for (int y = 0; y < count; y++)
    memset (rows + y * stride, pages->row + y + 1, WIDTH);
  return TRUE;
}

static void
keep_last_column (Strip *strip, gconstpointer data)
{
  const Trial *trial = data;

  for (gssize y = -1; y < strip->height; y++)
    g_byte_array_append (strip->bytes, strip->rows + y * WIDTH + WIDTH - 1, 1);
  memset (strip->rows, 0, (gsize) strip->height * WIDTH);
  if (strip->y + strip->height > trial->failing_row)
    strip->problem = g_strdup ("planned");
}

static gboolean
check_column (const Strip *strip, gpointer data, GError **error G_GNUC_UNUSED)
{
  Trial *trial = data;

  g_assert_cmpint (strip->bytes->len, ==, strip->height + 1);
  for (int y = 0; y <= strip->height; y++)
    g_assert_cmpint (strip->bytes->data[y], ==, trial->written + y);
  trial->written += strip->height;
  return TRUE;
}

static void
test_order_and_errors (void)
{
  static const PagesClass class = { .read = read_numbers };

  for (int i = 0; i < 100; i++)
    {
      g_autoptr (Context) context = context_new ();
      g_autoptr (Pages) pages = pages_new (&class, sizeof (Pages), "numbers", context);
      g_autoptr (GError) error = NULL;
      Trial trial = { .failing_row = i % 2 ? g_test_rand_int_range (0, HEIGHT) : HEIGHT };
      const StripWriter writer = { g_test_rand_int_range (1, 60), g_test_rand_int_range (1, 12),
                                   keep_last_column, check_column, &trial };

      pages->count = 1;
      pages->content = content_of (WIDTH, HEIGHT, 1, STORED_U8);
      g_assert_true (pages_turn (pages, 0, NULL));
      if (strips_write (&writer, pages, "strips", &error))
        g_assert_cmpint (trial.written, ==, HEIGHT);
      else
        {
          g_assert_nonnull (strstr (error->message, "planned"));
          g_assert_cmpint (trial.written, ==, trial.failing_row / writer.height * writer.height);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/strips/order-and-errors", test_order_and_errors);
  return g_test_run ();
}

/* The step that reads ahead gives the rows and the error of its source, whatever the threads do. */
#include "files/steps/ahead.h"

#define WIDTH 4096
#define HEIGHT 900
#define PAGES 3

typedef struct
{
  Pages pages;
  int failing_row; /* of the last page */
} Stripes;

static gboolean
read_stripes (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  if (pages->page == PAGES - 1 && pages->row + count > ((Stripes *) pages)->failing_row)
    return cannot_read (pages->name, "planned", error);
  for (int y = 0; y < count; y++)
    memset (rows + y * stride, pages->page + pages->row + y, WIDTH);
  return TRUE;
}

/* Gives how many rows could be read. */
static int
check_rows (Pages *pages, int height, GError **error)
{
  static guint8 rows[HEIGHT][WIDTH];
  int y = 0;

  while (y < height)
    {
      const int count = g_test_rand_int_range (1, MIN (height - y, 150) + 1);

      if (!pages_read (pages, rows[y], WIDTH, count, error))
        break;
      for (const int end = y + count; y < end; y++)
        g_assert_cmpint (rows[y][g_test_rand_int_range (0, WIDTH)], ==, (pages->page + y) % 256);
    }
  return y;
}

static void
test_rows_and_errors (void)
{
  static const PagesClass class = { .read = read_stripes };

  for (int i = 0; i < 20; i++)
    {
      g_autoptr (Context) context = context_new ();
      Stripes *source = pages_new (&class, sizeof (Stripes), "stripes", context);

      source->pages.count = PAGES;
      source->pages.content = content_of (WIDTH, HEIGHT, 1, STORED_U8);
      source->failing_row = g_test_rand_int_range (0, HEIGHT);

      g_autoptr (Pages) pages = ahead_new (&source->pages, (gsize) i * 40 * WIDTH);
      g_autoptr (GError) error = NULL;

      /* The first page is read whole, the second is left midway, and the third fails. */
      for (int page = 0; page < PAGES; page++)
        {
          const int wanted = page == 1 ? HEIGHT / 3 : HEIGHT;

          g_assert_true (pages_turn (pages, page, NULL));

          const int given = check_rows (pages, wanted, &error);

          g_assert_true (page < PAGES - 1 ? given == wanted : given <= source->failing_row);
        }
      g_assert_nonnull (strstr (error->message, "planned"));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/ahead/rows-and-errors", test_rows_and_errors);
  return g_test_run ();
}

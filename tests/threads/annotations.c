/* Tells ThreadSanitizer of the order that GLib establishes between threads. GLib locks with futexes
 * of its own, which the sanitizer cannot see. The linker routes our calls through here. */
#include <glib.h>

void acquire (const volatile void *address) __asm__("__tsan_acquire");
void release (const volatile void *address) __asm__("__tsan_release");

#define WRAP(name)                                              \
  __typeof__ (g_##name) real_##name __asm__("__real_g_" #name); \
  __typeof__ (g_##name) wrap_##name __asm__("__wrap_g_" #name)

WRAP (mutex_lock);
WRAP (mutex_unlock);
WRAP (cond_wait);
WRAP (once_init_enter);
WRAP (once_init_leave);
WRAP (thread_pool_new);
WRAP (thread_pool_push);
WRAP (thread_pool_free);

void
wrap_mutex_lock (GMutex *mutex)
{
  real_mutex_lock (mutex);
  acquire (mutex);
}

void
wrap_mutex_unlock (GMutex *mutex)
{
  release (mutex);
  real_mutex_unlock (mutex);
}

void
wrap_cond_wait (GCond *condition, GMutex *mutex)
{
  release (mutex);
  real_cond_wait (condition, mutex);
  acquire (mutex);
}

gboolean
wrap_once_init_enter (volatile void *location)
{
  const gboolean first = real_once_init_enter (location);

  acquire (location);
  return first;
}

void
wrap_once_init_leave (volatile void *location, gsize result)
{
  release (location);
  real_once_init_leave (location, result);
}

/* Its two addresses are distinct, so that one task is not ordered after another. */
typedef struct
{
  GFunc run;
  gpointer data;
  char pushed, finished;
} Tasks;

static void
run_task (gpointer task, gpointer data)
{
  const Tasks *tasks = data;

  acquire (&tasks->pushed);
  tasks->run (task, tasks->data);
  release (&tasks->finished);
}

GThreadPool *
wrap_thread_pool_new (GFunc run, gpointer data, gint threads, gboolean exclusive, GError **error)
{
  Tasks *tasks = g_new (Tasks, 1);

  *tasks = (Tasks){ run, .data = data };
  return real_thread_pool_new (run_task, tasks, threads, exclusive, error);
}

gboolean
wrap_thread_pool_push (GThreadPool *pool, gpointer task, GError **error)
{
  release (&((Tasks *) pool->user_data)->pushed);
  return real_thread_pool_push (pool, task, error);
}

void
wrap_thread_pool_free (GThreadPool *pool, gboolean immediate, gboolean wait)
{
  Tasks *tasks = pool->user_data;

  real_thread_pool_free (pool, immediate, wait);
  acquire (&tasks->finished);
  g_free (tasks);
}

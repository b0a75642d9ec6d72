# Under ThreadSanitizer, this makes GLib's locks visible.
glib_annotations_dep = declare_dependency()
if get_option('b_sanitize') == 'thread'
  wrapped_calls = []
  foreach name : [
    'g_atomic_rc_box_release_full',
    'g_cond_wait',
    'g_idle_add_full',
    'g_mutex_lock',
    'g_mutex_unlock',
    'g_object_unref',
    'g_once_init_enter',
    'g_once_init_leave',
    'g_ptr_array_unref',
    'g_thread_pool_push',
  ]
    wrapped_calls += '-Wl,--wrap=' + name
  endforeach
  glib_annotations_dep = declare_dependency(sources: files('tsan-glib.c'), link_args: wrapped_calls)
endif

support_library = static_library(
  'test-support',
  'oracle.c',
  'samples.c',
  include_directories: include_directories('..'),
  dependencies: [core_dep, json_dep],
)
support_dep = declare_dependency(
  link_with: support_library,
  include_directories: include_directories('..'),
  dependencies: [core_dep, json_dep, glib_annotations_dep],
)

/* What clang-tidy reads in place of a precompiled header, so that it notices a missing #include.
 *
 * GLib defines six inline functions for each type that g_autoptr() knows, thousands in all, and
 * clang-tidy would spend most of its time on them. It does not follow cleanup functions, so it
 * loses nothing when they are left out. */
#include <glib.h>

void pv_lint_clean_up(const void *variable);

#undef g_autoptr
#undef g_autolist
#undef G_DEFINE_AUTOPTR_CLEANUP_FUNC
#undef _GLIB_DEFINE_AUTOPTR_CHAINUP
#define g_autoptr(Type) __attribute__((cleanup(pv_lint_clean_up))) Type *
#define g_autolist(Type) g_autoptr(GList)
#define G_DEFINE_AUTOPTR_CLEANUP_FUNC(Type, free)
#define _GLIB_DEFINE_AUTOPTR_CHAINUP(Type, Parent)

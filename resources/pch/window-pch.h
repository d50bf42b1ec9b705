/* The libraries' headers, which take longer to compile than most files of ui/window/. */
#ifdef __clang_analyzer__
#include "lint.h"
#else
#include <adwaita.h>
#include <gtksourceview/gtksource.h>
#include <mpfi.h>
#endif

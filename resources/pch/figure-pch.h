/* The libraries' headers, which take longer to compile than most files of ui/figure/. */
#ifdef __clang_analyzer__
#include "lint.h"
#else
#include <gio/gio.h>
#include <math.h>
#include <mpfi.h>
#include <pango/pangocairo.h>
#endif

/* The libraries' headers, which take longer to compile than most files of core/. */
#ifdef __clang_analyzer__
#include "lint.h"
#else
#include <glib.h>
#include <math.h>
#include <mpfi.h>
#endif

/* Signals without arguments: a handler asks the object for what it needs. */
#pragma once

#include <glib-object.h>

static inline guint
pv_signal_new(GType type, const char *name)
{
    return g_signal_new(name, type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

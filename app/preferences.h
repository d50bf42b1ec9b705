/* What is remembered between starts, in pavior/preferences.ini of the user's configuration. */
#pragma once

#include <glib.h>

#define PV_PREFERENCES_GROUP "Window"

/* As they are on disk now; empty if there are none. */
GKeyFile *pv_preferences_load(void);

/* Where this fails a choice still holds until the program ends, which is not worth a dialog. */
void pv_preferences_save(GKeyFile *preferences);

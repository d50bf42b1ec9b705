/* The language definition and the colour schemes of resources/highlighting. All are lent. */
#pragma once

#include <gtksourceview/gtksource.h>
#include <stdbool.h>

GtkSourceLanguage *pv_highlighting_get_language(bool is_minibex);
GtkSourceStyleScheme *pv_highlighting_get_scheme(bool is_dark);

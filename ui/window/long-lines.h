/* Keeps the editor alive on generated text with huge lines.
 *
 * GTK highlights and wraps a line in a time that grows with the square of its length, on the main
 * thread. So a text with a long line is not highlighted, and the end of a huge line is hidden. What
 * is hidden is still solved, saved and copied.
 */
#pragma once

#include <gtksourceview/gtksource.h>

/* Watches the view's buffer from now on. `notice` is shown for as long as something is hidden. */
void pv_long_lines_watch(GtkTextView *view, GtkWidget *notice);

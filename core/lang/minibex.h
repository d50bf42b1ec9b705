/* IBEX's Minibex language, which is read by converting it to Pavior's. docs/minibex.md has its
 * rules.
 *
 * Minibex has no options, so Pavior keeps them in notes: comments such as `// pavior: with eps =
 * 1`, which IBEX passes over. All texts here are UTF-8.
 */
#pragma once

#include "core/lang/edit.h"

/* Whether `text` is meant as Minibex, with or without mistakes. */
bool pv_text_is_minibex(const char *text);

/* The same problem in Pavior's language. Fails with a PV_TEXT_ERROR. What only building the problem
 * shows, such as a reversed interval, is not found here. */
char *pv_minibex_convert(const char *text, GError **error);

/* Moves a PV_TEXT_ERROR about the conversion of `text` to its place in `text`. */
void pv_minibex_relocate(const char *text, GError **error);

/* The statements in the notes, one a line. */
char *pv_minibex_dup_notes(const char *text);

/* Takes `edit`, which is one of the notes, and gives the edit of `text` that has that effect. It
 * changes nothing but notes. */
PvEdit pv_minibex_edit_notes(const char *text, PvEdit edit);

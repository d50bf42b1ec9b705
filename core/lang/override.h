/* Overrides: options that are given beside a text, as "KEY=VALUE" or "KEY", and win over it.
 *
 * One that belongs to a layer goes to the first. A label or a colour needs no quotes, which a
 * shell would take away.
 */
#pragma once

#include "core/lang/report.h"

/* The one `with` statement that `setting` stands for. Fails with a PV_TEXT_ERROR. */
char *pv_override_dup_statement(const char *setting, GError **error);

/* Reports what is wrong with `setting`. Returns false. */
bool pv_override_report(PvReport *report, const char *setting, const char *message);

/* Edits `text` to say what `setting`, which has been accepted, says. */
void pv_override_write(const char *setting, GString *text);

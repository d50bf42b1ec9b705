/* Text for programs is never translated, even where it has words that people read elsewhere.
 *
 *     g_auto(PvEnglish) english = pv_english_begin();
 *
 * To the end of that block, gettext on this thread gives every message as it is in the source.
 */
#pragma once

#include <glib.h>
#include <locale.h>
#include <stdbool.h>

typedef struct {
    locale_t plain, before;
} PvEnglish;

static inline PvEnglish
pv_english_begin(void)
{
    const locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    return (PvEnglish){plain, uselocale(plain)};
}

static inline void
pv_english_end(PvEnglish *english)
{
    uselocale(english->before);
    freelocale(english->plain);
}

/* For choosing between texts that were made earlier. */
static inline bool
pv_english_is_on(void)
{
    return uselocale(NULL) != LC_GLOBAL_LOCALE;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvEnglish, pv_english_end)

#include "core/lang/wishes.h"

#include "core/lang/option-table.h"
#include "core/lang/override.h"

static void
mention_clear(PvMention *mention)
{
    g_free(mention->name);
}

static GArray *
mentions_new(void)
{
    GArray *mentions = g_array_new(FALSE, FALSE, sizeof(PvMention));
    g_array_set_clear_func(mentions, (GDestroyNotify)mention_clear);
    return mentions;
}

PvWishes
pv_wishes_new(void)
{
    return (PvWishes){mentions_new(), mentions_new(), mentions_new(),
                      g_new0(PvOrigin, pv_option_count())};
}

void
pv_wishes_clear(PvWishes *wishes)
{
    g_clear_pointer(&wishes->axes, g_array_unref);
    g_clear_pointer(&wishes->slice, g_array_unref);
    g_clear_pointer(&wishes->start, g_array_unref);
    g_clear_pointer(&wishes->origins, g_free);
}

PvOrigin *
pv_wishes_get_origin(const PvWishes *wishes, const char *key)
{
    return &wishes->origins[pv_option_find(key) - pv_option_get(0)];
}

bool
pv_report_wish(PvReport *report, const char *override, PvSpan span, const char *message)
{
    return override != NULL ? pv_override_report(report, override, message)
                            : pv_report_message(report, span, message);
}

bool
pv_wishes_forbid(const PvWishes *wishes, const char *key, PvReport *report, const char *message)
{
    const PvOrigin *origin = pv_wishes_get_origin(wishes, key);
    return !origin->is_set || pv_report_wish(report, origin->override, origin->span, message);
}

#include "core/lang/spelling.h"

#include <stdbool.h>
#include <string.h>

enum {
    LONGEST_WORD = 24
};

static bool
same_letter(char a, char b)
{
    return g_ascii_tolower(a) == g_ascii_tolower(b);
}

/* The optimal string alignment distance. */
static guint
distance_between(const char *a, guint a_length, const char *b, guint b_length)
{
    guint cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (guint i = 0; i <= a_length; i++) {
        for (guint j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            guint least = cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
            least = MIN(least, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                least = MIN(least, cost[i - 2][j - 2] + 1);
            cost[i][j] = least;
        }
    }
    return cost[a_length][b_length];
}

void
pv_spelling_offer(PvSpelling *spelling, const char *word)
{
    if (word == NULL)
        return;
    const guint typed_length = (guint)strlen(spelling->typed);
    const guint length = (guint)strlen(word);
    const guint longer = MAX(typed_length, length);
    const guint allowed = MIN((typed_length + 1) / 3, 2);
    if (longer > LONGEST_WORD || longer - MIN(typed_length, length) > allowed)
        return;

    const guint distance = distance_between(spelling->typed, typed_length, word, length);
    if (distance <= allowed && (spelling->best == NULL || distance < spelling->distance)) {
        spelling->best = word;
        spelling->distance = distance;
    }
}

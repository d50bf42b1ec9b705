/* Whether a point or a comma marks the decimals of a file, and the other its thousands. */
#include <glib/gi18n.h>
#include <string.h>

#include "core/lang/spreadsheet.h"

#define DIGITS "0123456789"

/* In [1,2] the comma parts the ends. It is a mark only where ';' does that, as in [1,5; 2]. */
static const char *
get_number_characters(const char *text)
{
    return strpbrk(text, "[{") == NULL || strchr(text, ';') != NULL ? DIGITS ".," : DIGITS ".";
}

static char
get_other(char mark)
{
    return mark == '.' ? ',' : '.';
}

/* Whether the `length` characters are a number if `mark` is its decimal mark. */
static bool
fits(const char *number, gsize length, char mark)
{
    gsize at = strspn(number, DIGITS);
    if (at >= 1 && at <= 3 && number[0] != '0') {
        while (at < length && number[at] == get_other(mark) && strspn(number + at + 1, DIGITS) == 3)
            at += 4;
    }
    if (at < length && number[at] == mark)
        at += 1 + strspn(number + at + 1, DIGITS);
    return at == length;
}

/* Cells that fit only a point, only a comma, and either with another value. */
typedef struct {
    const PvSpreadsheetCell *point;
    const PvSpreadsheetCell *comma;
    const PvSpreadsheetCell *doubtful;
} Survey;

static bool
survey_cell(Survey *survey, const PvSpreadsheetCell *cell, char usual, GError **error)
{
    const char *characters = get_number_characters(cell->text);
    for (const char *at = strpbrk(cell->text, characters); at != NULL;
         at = strpbrk(at, characters)) {
        const gsize length = strspn(at, characters);
        const bool fits_point = fits(at, length, '.');
        const bool fits_comma = fits(at, length, ',');
        if (!fits_point && !fits_comma)
            return pv_spreadsheet_refuse(cell, error,
                                         _("'%s' has marks that fit no number. Write it as 1234.5, "
                                           "and an interval as [1.5, 2] or [1,5; 2]."),
                                         pv_spreadsheet_quote(cell).text);
        if (fits_point != fits_comma)
            *(fits_point ? &survey->point : &survey->comma) = cell;
        else if (survey->doubtful == NULL && memchr(at, get_other(usual), length) != NULL)
            survey->doubtful = cell;
        if (survey->point != NULL && survey->comma != NULL)
            return pv_spreadsheet_refuse(cell, error,
                                         _("'%s' mixes decimal points and decimal commas with the "
                                           "cells before it. Use one of the two."),
                                         pv_spreadsheet_quote(cell).text);
        at += length;
    }
    return true;
}

static void
rewrite(char *text, char mark)
{
    const char *characters = get_number_characters(text);
    char *kept = text;
    for (const char *at = text; *at != '\0'; at++) {
        const bool is_mark = (*at == '.' || *at == ',') && strchr(characters, *at) != NULL;
        if (!is_mark || *at == mark)
            *kept++ = (char)(is_mark ? '.' : *at == ';' ? ',' : *at);
    }
    *kept = '\0';
}

bool
pv_spreadsheet_settle_marks(PvSpreadsheet *sheet, GError **error)
{
    const char usual = sheet->separator == ';' ? ',' : '.';
    Survey survey = {0};
    for (guint i = 0; i < sheet->cells->len; i++) {
        if (!survey_cell(&survey, pv_spreadsheet_get(sheet, i), usual, error))
            return false;
    }
    if (survey.point == NULL && survey.comma == NULL && survey.doubtful != NULL)
        return pv_spreadsheet_refuse(
            survey.doubtful, error,
            _("'%s' could have three decimals or a mark for thousands. Save the "
              "file with commas between cells, decimal points, and no marks "
              "for thousands."),
            pv_spreadsheet_quote(survey.doubtful).text);
    const char mark = (char)(survey.point != NULL ? '.' : survey.comma != NULL ? ',' : usual);
    for (guint i = 0; i < sheet->cells->len; i++)
        rewrite(pv_spreadsheet_get(sheet, i)->text, mark);
    return true;
}

#include "ui/figure/number.h"

#include <math.h>

PvNumber
pv_number_from_thousandths(gint64 thousandths)
{
    const gint64 size = ABS(thousandths);
    PvNumber number = {0};
    char *next = number.text;
    gint64 power = 1000;

    if (thousandths < 0)
        *next++ = '-';
    while (power <= size / 10)
        power *= 10;
    for (; power >= 1000 && (size >= 1000 || size == 0); power /= 10)
        *next++ = (char)('0' + size / power % 10);
    if (size % 1000 != 0)
        *next++ = '.';
    for (gint64 rest = size % 1000; rest != 0; rest = rest % 100 * 10)
        *next++ = (char)('0' + rest / 100);
    return number;
}

PvNumber
pv_number(double value)
{
    return pv_number_from_thousandths(llround(value * 1000));
}

/* Work on the rows of a picture, shared among threads where that pays. */
#pragma once

#include "ui/figure/ruler.h"

#define PV_MOST_STRIPES 8

/* About so many cells are as much work as a box. */
#define PV_CELLS_PER_BOX 8

/* Work embeds this as its first member. No other thread reads or writes a stripe's rows. */
typedef struct PvStripes PvStripes;
typedef void PvStripeWork(const PvStripes *stripes, guint stripe, PvCells rows);
struct PvStripes {
    PvStripeWork *work;
    PvCells rows;
    guint64 boxes; /* how much there is to do */
};

/* Returns once every stripe is done. The same work is always cut the same way. */
void pv_stripes_run(const PvStripes *stripes);

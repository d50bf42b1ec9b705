/* What pv_sharpen() does with one entry. */
#pragma once

#include "core/solve/sharpen-finds.h"

/* Under `auto`, the precision rises by itself up to this. */
#define PV_AUTOMATIC_BITS 2048

typedef struct {
    guint index; /* in the harvested list */
    PvRoot root;
    GPtrArray *finds; /* they hold every solution in its box; NULL while it is as it was */
    bool is_wanting;  /* it is to be searched, or searched again with a larger allowance */
    guint bits;       /* the most in which a search of it got through; 0 if none did */
    double allowance; /* of its last search */
    double work;      /* that this took */
} PvEntry;

/* Narrows a unique root to the option's precision. It is left wanting where Newton's method does
 * not take hold. */
void pv_entry_refine(PvEntry *entry, PvBench *bench, PvSteps *steps);

/* Searches it in ever more bits, within its allowance. */
void pv_entry_search(PvEntry *entry, PvBench *bench);

/* After its last search: records that, and narrows the roots found to the option's precision. */
void pv_entry_finish(PvEntry *entry, PvBench *bench, PvSteps *steps);

/* Adds what has become of it to `to`. `all` is the list that it came from. */
void pv_entry_publish(PvEntry *entry, const PvHunt *hunt, const PvRoots *all, PvRoots *to);

/* Seeded random numbers and intervals that lean to the corner cases.
 *
 * PAVIOR_TEST_SCALE multiplies the rounds of every property test, and PAVIOR_TEST_SEED changes
 * their seed.
 */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

GRand *chance_new(void);
guint chance_rounds(guint usual);

/* Finite: often small, whole, tiny, huge, or next to a number at which some function changes. */
double chance_number(GRand *chance);

/* Not empty: a point, thin, wide or unbounded. */
PvInterval chance_interval(GRand *chance);

/* A finite member, often an end. */
double chance_member(GRand *chance, PvInterval x);

/* Appends a random expression, or relation, in x and y, of at most that depth. */
void chance_expression(GRand *chance, guint depth, GString *text);
void chance_relation(GRand *chance, guint depth, GString *text);

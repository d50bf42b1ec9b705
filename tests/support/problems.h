/* Problems and pavings, for tests that go through the solver. */
#pragma once

#include "core/run/job.h"

/* Fails the test where the text does not parse. */
PvProblem *problem_parse(const char *text);

/* The last Result, on two threads. */
PvResult *problem_solve(const char *text);

/* Fails the test unless every layer's leaves have its counts, lie in its hull unless they are
 * outside, and have volumes that agree with its enclosure. Returns the volume of the first layer's
 * leaves. */
double result_check_bookkeeping(const PvResult *result);

/* Of every leaf of the first layer, in order. */
char *result_dup_checksum(const PvResult *result);

/* The classes of the first layer's leaves that hold the point, as bits by PvClass. */
guint result_find_classes(const PvResult *result, const double *point);

/* Fails the test unless the first layer's volume holds `wanted`, and is no wider than `slack`. */
void result_check_volume(const PvResult *result, double wanted, double slack);

/* Fails the test unless random points of about 100 inside and outside leaves have that class, by
 * MPFR. Returns how many it tried. The first layer has no quantifier. */
guint result_check_points(const PvResult *result, GRand *chance);

guint64 result_count(const PvResult *result, PvClass class);

/* A letter for each entry, in order: u, e or p. */
char *roots_dup_statuses(const PvRoots *roots);
guint roots_count_holding(const PvRoots *roots, const double *point);

/* The tightest interval around "2/3"; without a slash, the nearest number to "0.1" or "-inf". */
PvInterval read_fraction(const char *text);

/* Fails the test unless x holds a value that was worked out in floating point, or nearly. */
void interval_check_near(PvInterval x, double wanted);

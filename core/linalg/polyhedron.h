/* Small linear programs in rational numbers, without any error. Once `stop` is set the answers mean
 * nothing. */
#pragma once

#include <glib.h>
#include <gmp.h>
#include <stdatomic.h>

#include "core/interval/interval.h"

/* The polyhedron {p >= 0 : G p <= h}, as the dictionary of the simplex method. */
typedef struct {
    const atomic_bool *stop;
    guint rows, columns;
    mpq_ptr table; /* each row of G, followed by its entry of h; overwritten */
    guint *basic;  /* a column, or `columns` plus a row */
    guint *nonbasic;
} PvPolyhedron;

void pv_polyhedron_init(PvPolyhedron *self, guint rows, guint columns, const atomic_bool *stop);
void pv_polyhedron_clear(PvPolyhedron *self);

static inline mpq_ptr
pv_polyhedron_at(const PvPolyhedron *self, guint row, guint column)
{
    return self->table + (gsize)row * (self->columns + 1) + column;
}

/* After the table is filled: whether it has a point. */
bool pv_polyhedron_find_vertex(PvPolyhedron *self);

#define PV_NO_COLUMN G_MAXUINT

/* After a vertex is found: the tightest interval around the values of one coordinate minus another.
 * Either may be PV_NO_COLUMN, which stands for 0. */
PvInterval pv_polyhedron_project(PvPolyhedron *self, guint plus, guint minus);

/* A list of any length, of which one row may be chosen. It holds no data: its owner fills the few
 * rows that exist, by their index.
 *
 * Signals:
 *   chosen   the user has chosen a row, or the chosen one again
 */
#pragma once

#include <adwaita.h>

#define PV_NO_ROW GTK_INVALID_LIST_POSITION

typedef struct {
    const char *name; /* of the list, for those who cannot see it */
    GtkWidget *(*make)(void);
    void (*fill)(gpointer owner, GtkWidget *row, guint index);
} PvRowKind;

#define PV_TYPE_LAZY_LIST (pv_lazy_list_get_type())
G_DECLARE_FINAL_TYPE(PvLazyList, pv_lazy_list, PV, LAZY_LIST, AdwBin)

/* It borrows both. */
void pv_lazy_list_attach(PvLazyList *self, const PvRowKind *kind, gpointer owner);

/* Fills the rows again. The list stays where it is scrolled to, unless another row is chosen. */
void pv_lazy_list_show(PvLazyList *self, guint count, guint chosen);

guint pv_lazy_list_get_chosen(PvLazyList *self);

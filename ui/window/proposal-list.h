/* The list of proposals that hangs under a word. It never takes the focus.
 *
 * Signals:
 *   clicked   the user has chosen a proposal with the pointer
 */
#pragma once

#include <gtk/gtk.h>

#include "core/lang/completion.h"

#define PV_TYPE_PROPOSAL_LIST (pv_proposal_list_get_type())
G_DECLARE_FINAL_TYPE(PvProposalList, pv_proposal_list, PV, PROPOSAL_LIST, GtkPopover)

/* None of them is chosen at first. */
void pv_proposal_list_fill(PvProposalList *self, const PvCompletion *completion);

/* Puts the names in line with `word`, which is in the coordinates of the list's parent. */
void pv_proposal_list_hang_under(PvProposalList *self, GdkRectangle word);

/* An index of the completion's entries, or -1 for none. */
int pv_proposal_list_get_chosen(PvProposalList *self);
void pv_proposal_list_choose(PvProposalList *self, int index);

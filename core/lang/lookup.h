/* What a word of a text means, for the editor to explain. */
#pragma once

#include "core/lang/glossary.h"
#include "core/lang/outline.h"

/* For the word that has the byte at `offset`; NULL where there is nothing to say. */
PvEntry *pv_look_up(PvOutline *outline, guint offset);

/* For a name as it stands outside any scope that makes it local; NULL if it is none there, but a
 * product, a slip or only ever local. */
PvEntry *pv_look_up_name(PvOutline *outline, const PvOwnName *name);

PvEntry *pv_look_up_local(const PvSymbol *symbol);

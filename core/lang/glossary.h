/* What the editor says of the words of the language. All of it is plain text. */
#pragma once

#include "core/lang/option-table.h"
#include "core/lang/token.h"

typedef enum {
    PV_ENTRY_VARIABLE,
    PV_ENTRY_DEFINITION, /* a name of `let` */
    PV_ENTRY_FUNCTION,
    PV_ENTRY_CONSTANT,
    PV_ENTRY_KEYWORD,
    PV_ENTRY_STATEMENT, /* a keyword that only ever starts a statement */
    PV_ENTRY_OPTION,
    PV_ENTRY_VALUE, /* a word that an option takes */
} PvEntryKind;

typedef struct {
    PvEntryKind kind;
    char *name;
    const char *sequel; /* what is typed next: "(" after a function, " = " after an option */
    char *usage;        /* how it is written: "atan2(y, x)" */
    char *description;  /* one line */
} PvEntry;

/* Takes `usage` and `description`. */
PvEntry *pv_entry_new(PvEntryKind kind, const char *name, const char *sequel, char *usage,
                      char *description);
PvEntry *pv_entry_new_for_option(const PvOption *option);
PvEntry *pv_entry_new_for_value(const PvOption *option, const PvOptionWord *word);

/* For a function, a constant or a keyword, spelt as `typed`; NULL for any other token. */
PvEntry *pv_entry_new_for_token(const PvToken *token, const char *typed);

void pv_entry_free(PvEntry *entry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvEntry, pv_entry_free)

/* PvEntry: every keyword, constant and function, under each of its names. */
GPtrArray *pv_glossary_dup_entries(void);

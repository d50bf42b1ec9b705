/* Reads a Minibex text into lines of Pavior's language.
 *
 * There is no syntax tree: the body of a loop, a sum or a function is read again for each use.
 * After a mistake the reader stays at the end of the text, so that every rule soon returns.
 */
#pragma once

#include "core/lang/minibex-lexer.h"
#include "core/lang/minibex-term.h"

typedef enum {
    PV_MBX_UNKNOWN,
    PV_MBX_CONSTANT,
    PV_MBX_VARIABLE,
    PV_MBX_FUNCTION,
} PvMbxRole;

/* One for each distinct word of the text. */
typedef struct {
    const char *name;
    PvMbxRole role;
    guint known_from; /* the offset at which its declaration ends */
    PvMbxValue value; /* of a constant or a variable */

    guint parameters;     /* of a function: the offset of its opening bracket */
    const char *spelling; /* of a function that has a `let`; others are written out at each call */

    guint local;   /* 1 + the index of its newest local meaning, or 0 */
    guint copies;  /* the last number that made a new name from it */
    bool is_taken; /* the conversion already has this name */
} PvMbxSymbol;

/* A parameter, an index or an abbreviation. */
typedef struct {
    PvMbxSymbol *symbol;
    guint hidden; /* the symbol's `local` before */
    PvMbxValue value;
} PvMbxLocal;

typedef struct {
    PvMbxStore store;
    const char *text;
    PvMbxToken token; /* the next one */
    guint passed;     /* where the one before it ends */
    guint depth;

    GHashTable *symbols; /* PvMbxSymbol by name; also for the names that are made up */
    GArray *locals;      /* PvMbxLocal */
    guint frame;         /* the first of them that can be seen */
    bool is_in_function;
    bool is_on_trial; /* the lines that are added will be dropped, so they use up no names */

    GPtrArray *lines;         /* PvMbxTerm; NULL for a blank line */
    gsize size;               /* of their text */
    guint commented;          /* the comments before this offset are among the lines */
    GHashTable *declarations; /* the line of each scalar variable, by its name */
    guint equations;
} PvMbxReader;

void pv_mbx_reader_init(PvMbxReader *reader, const char *text);
void pv_mbx_reader_clear(PvMbxReader *reader);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvMbxReader, pv_mbx_reader_clear)

/* Goes on reading at `offset`. */
void pv_mbx_seek(PvMbxReader *reader, guint offset);
void pv_mbx_advance(PvMbxReader *reader);
bool pv_mbx_sees(const PvMbxReader *reader, const char *spelling);
bool pv_mbx_accept(PvMbxReader *reader, const char *spelling);
void pv_mbx_expect(PvMbxReader *reader, const char *spelling);

/* Reports that `wanted` should stand in place of the next token: a sign in quotes, or a phrase in
 * NC_("needed", ...). */
void pv_mbx_miss(PvMbxReader *reader, const char *wanted);

/* Passes the tokens up to the `close` that no `open` among them matches. */
void pv_mbx_skip(PvMbxReader *reader, const char *open, const char *close);

/* Makes what was read from `start` on the place of new terms and mistakes. Returns the store. */
PvMbxStore *pv_mbx_since(PvMbxReader *reader, guint start);

/* Goes a level deeper, or reports that it cannot. Either way the caller lowers `depth` again. */
bool pv_mbx_descend(PvMbxReader *reader);

/* That of the next token, or NULL if it is no word. */
PvMbxSymbol *pv_mbx_peek_symbol(PvMbxReader *reader);

/* Reads a name that is being introduced. NULL after a mistake. */
PvMbxSymbol *pv_mbx_read_name(PvMbxReader *reader);

/* Its local meaning here, or NULL. */
const PvMbxLocal *pv_mbx_find_local(const PvMbxReader *reader, const PvMbxSymbol *symbol);
void pv_mbx_push_local(PvMbxReader *reader, PvMbxSymbol *symbol, PvMbxValue value);

/* Keeps the first `count`. */
void pv_mbx_drop_locals(PvMbxReader *reader, guint count);

/* A name of Pavior's language that nothing else has, for an entry of `symbol` in that shape. */
const char *pv_mbx_claim_name(PvMbxReader *reader, PvMbxSymbol *symbol, PvMbxValue shape,
                              guint index);

/* `value` with a `let` for each entry that is more than a name or a number. With `is_kept`, a
 * scalar gets one anyway. */
PvMbxValue pv_mbx_abbreviate(PvMbxReader *reader, PvMbxSymbol *symbol, PvMbxValue value,
                             bool is_kept);

void pv_mbx_add_line(PvMbxReader *reader, const PvMbxTerm *line);

/* minibex-comments.c: adds the comments and notes up to the next token, each once. */
void pv_mbx_add_comments(PvMbxReader *reader);

/* minibex-expression.c */
PvMbxValue pv_mbx_read_expression(PvMbxReader *reader);
long pv_mbx_read_whole(PvMbxReader *reader, const char *what);

/* The `[rows][columns]` after a name, if any, as a value of zeros. */
PvMbxValue pv_mbx_read_shape(PvMbxReader *reader);

/* Reads `i = a:b`, then `separator`, and then `body` once for each i. Returns false where the range
 * is empty, and the body is still to be passed. */
bool pv_mbx_repeat(PvMbxReader *reader, const char *separator,
                   void (*body)(PvMbxReader *reader, gpointer data), gpointer data);

/* minibex-function.c */
void pv_mbx_read_function(PvMbxReader *reader);
void pv_mbx_read_assignment(PvMbxReader *reader);

/* From the name of a function of the text, or from a word that the text has not introduced. */
PvMbxValue pv_mbx_read_call(PvMbxReader *reader, PvMbxSymbol *function);
PvMbxValue pv_mbx_read_built_in(PvMbxReader *reader);

/* minibex-blocks.c */
void pv_mbx_read_blocks(PvMbxReader *reader);

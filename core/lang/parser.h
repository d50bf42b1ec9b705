/* What the parts of the recursive-descent parser share.
 *
 * A function that returns NULL or false has reported why, and the parser is not used again.
 */
#pragma once

#include "core/lang/syntax.h"

typedef struct {
    PvReport *report;
    PvScript *script;
    const PvToken *token;     /* the next one */
    const PvToken *statement; /* its first token */
    guint level;
    guint depth;            /* the highest level in this statement */
    const PvToken *operand; /* a bracket here is on the level of the operator before it */
    bool in_bars;           /* the innermost bracket is a bar */
    GArray *scope;          /* the local names, innermost last */
    guint *slots;           /* by symbol: 1 + its slot where it is local, else 0 */
} PvParser;

/* A node being given its parts. */
typedef struct {
    PvSyntax *whole;
    PvSyntax *last;
} PvParts;

PvSyntax *pv_parser_new_node(PvParser *parser, PvSyntaxKind kind, PvSpan span);

/* A node over `first` and, unless it is NULL, `second`, from `start` to the last token taken. */
PvSyntax *pv_parser_combine(PvParser *parser, PvSyntaxKind kind, PvSpan start, PvSyntax *first,
                            PvSyntax *second);

/* Adds `part`, after `joint`. Fails for a NULL part. */
bool pv_parts_add(PvParts *parts, PvTokenKind joint, PvSyntax *part);

/* Starts a list of `kind` with `first`. */
PvParts pv_parser_start_list(PvParser *parser, PvSyntaxKind kind, PvSyntax *first);

bool pv_parser_accept(PvParser *parser, PvTokenKind kind);

/* `wanted` completes "Expected ...": a sign in quotes, or a phrase in NC_("expected", ...). */
bool pv_parser_expect(PvParser *parser, PvTokenKind kind, const char *wanted);
bool pv_parser_refuse(PvParser *parser, const char *wanted);
bool pv_parser_expect_string(PvParser *parser);

/* Gives `statement` the uses and the depth met since the one before it. */
bool pv_parser_add_statement(PvParser *parser, PvStatement statement);

/* Reports a comma between digits from `first` up to the next token, if there is one. */
void pv_parser_blame_decimal_comma(PvParser *parser, const PvToken *first);

/* Goes one level deeper for the operand of the token just taken. */
bool pv_parser_enter(PvParser *parser);
void pv_parser_leave(PvParser *parser);

/* What to restore after a bracket. */
typedef struct {
    guint level;
    bool in_bars;
} PvOutside;

/* Take the opening bracket or bar that is next, and the closing one of `kind`. */
bool pv_parser_open(PvParser *parser, PvOutside *outside);
bool pv_parser_close(PvParser *parser, PvTokenKind kind, PvOutside outside);

/* Takes a name that is being introduced. */
PvSyntax *pv_parser_take_new_name(PvParser *parser);

void pv_parser_init_scope(PvParser *parser);
void pv_parser_clear_scope(PvParser *parser);

/* Makes `name` local. Those from slot `group` on were introduced with it, and must differ. */
bool pv_parser_bind(PvParser *parser, PvSyntax *name, guint group);
void pv_parser_unbind(PvParser *parser, guint group);

/* These pass on NULL, and refuse a tree of the other sort. */
PvSyntax *pv_parser_need_term(PvParser *parser, PvSyntax *syntax);
PvSyntax *pv_parser_need_relation(PvParser *parser, PvSyntax *syntax);

/* The grammar, loosest first. Brackets may hold either sort, so all but pv_parse_term() may return
 * a relation, and pv_parse_logic() an expression. */
PvSyntax *pv_parse_logic(PvParser *parser);
PvSyntax *pv_parse_term(PvParser *parser);
PvSyntax *pv_parse_sum(PvParser *parser);
PvSyntax *pv_parse_factor(PvParser *parser);
PvSyntax *pv_parse_primary(PvParser *parser);

/* What follows `with`. */
bool pv_parse_options(PvParser *parser);

/* What a function without brackets applies to: the 2x of `sin 2x`. */
PvSyntax *pv_parse_bare_argument(PvParser *parser);

/* From the index on: k in 1..5: body. Each further index starts a node of `kind` within this one.
 * The indices stay bound, from slot `group` on. */
PvSyntax *pv_parse_indexed(PvParser *parser, PvSyntaxKind kind, PvSpan start, guint group);

/* From the word `matrix` or `vector` on, and one of its entries. */
PvSyntax *pv_parse_matrix(PvParser *parser);
PvSyntax *pv_parse_entry(PvParser *parser);

/* Refuses arithmetic on the matrix just taken. */
bool pv_parser_check_matrix_end(PvParser *parser);

/* From the word `linear` or `eigen` on. */
bool pv_parse_matrix_task(PvParser *parser);

/* An interval or a union. */
PvSyntax *pv_parse_set(PvParser *parser);

/* Whether the next token, which follows a factor, starts another one. */
bool pv_parser_sees_factor(const PvParser *parser);

/* The third stage of reading: the statements of a text as trees.
 *
 * A tree says how the text was read and holds no mathematics. Sums, products, chains and
 * junctions are lists, so a tree's depth is bounded by a small multiple of PV_MAX_NESTING.
 */
#pragma once

#include "core/lang/token.h"

/* The parts of each kind follow its name. */
typedef enum {
    PV_SYNTAX_NUMBER,
    PV_SYNTAX_PI,
    PV_SYNTAX_E,
    PV_SYNTAX_INFINITY,
    PV_SYNTAX_NAME,      /* a variable, or a constant of `let` */
    PV_SYNTAX_LOCAL,     /* a parameter, an index or a quantified variable */
    PV_SYNTAX_NEGATION,  /* the operand */
    PV_SYNTAX_TERMS,     /* two or more, added or subtracted */
    PV_SYNTAX_FACTORS,   /* two or more, multiplied or divided */
    PV_SYNTAX_POWER,     /* base, exponent */
    PV_SYNTAX_FUNCTION,  /* the arguments of `op`; also |x| and the root sign */
    PV_SYNTAX_CALL,      /* the arguments of a function of `let` */
    PV_SYNTAX_SUM,       /* first index, last index, body */
    PV_SYNTAX_PRODUCT,   /* the same */
    PV_SYNTAX_INTEGRAL,  /* lower limit, upper limit, body */
    PV_SYNTAX_SAMPLE,    /* the time at which an unknown function is taken: y(0) */
    PV_SYNTAX_INTERVAL,  /* lower end, upper end */
    PV_SYNTAX_UNION,     /* intervals and points */
    PV_SYNTAX_TOLERANCE, /* centre, radius */
    PV_SYNTAX_MATRIX,    /* a generator, a file, or entries, of which a ';' joins a row's first */
    PV_SYNTAX_VECTOR,    /* the same */
    PV_SYNTAX_GENERATOR, /* first index, last index, and the entry or a further generator */
    PV_SYNTAX_FILE,      /* none; its span is the name in quotes */
    PV_SYNTAX_EVERY,     /* the entry after `forall` */
    /* Relations, from here on. */
    PV_SYNTAX_CHAIN,      /* two or more terms, compared */
    PV_SYNTAX_MEMBERSHIP, /* a term, and an interval or a union */
    PV_SYNTAX_AND,
    PV_SYNTAX_OR,
    PV_SYNTAX_NOT,
    PV_SYNTAX_EXISTS, /* the names as a PV_SYNTAX_TERMS, their domain, the body */
    PV_SYNTAX_FORALL, /* the same */
} PvSyntaxKind;

typedef struct PvSyntax PvSyntax;
struct PvSyntax {
    PvSyntaxKind kind;
    PvTokenKind joint; /* in a list, the operator before it */
    PvSpan span;       /* with its brackets, if it has any */
    union {
        PvOp op;       /* of a function */
        guint slot;    /* of a local: how many others of its statement are in scope around it */
        bool is_whole; /* of a quantifier over integers */
        PvSpan digits; /* of a number */
    };
    const PvSymbol *symbol; /* of a name, a local, a call, or the index of a sum or product */
    PvSyntax *first;        /* part */
    PvSyntax *next;         /* part of the same whole */
};

typedef enum {
    PV_STATEMENT_RELATION,
    /* The word of a task. Its body is its expression, with the g of `range (f, g)` as the `next` of
     * f, and likewise A, x and b of `linear`. The relations after `solve` are statements of their
     * own. */
    PV_STATEMENT_TASK,
    PV_STATEMENT_DECLARATION,
    PV_STATEMENT_LET,
    PV_STATEMENT_OPTION,
    PV_STATEMENT_TITLE,
    PV_STATEMENT_LAYER,
} PvStatementKind;

/* Where a statement uses a name of `let`, and how deeply nested it is there. */
typedef struct {
    const PvSymbol *symbol;
    PvSpan span;
    guint level;
} PvUse;

typedef struct PvOption PvOption;

/* A declaration of several names, or a `with` of several options, gives one for each. */
typedef struct {
    PvStatementKind kind;
    PvSpan span; /* of the name, the option's key, the string, the task's word or the relation */
    const PvSymbol *symbol; /* what it declares or defines */
    const PvSyntax
        *body; /* the relation, the definition, or the option's number, names or x side */
    const PvSyntax *range; /* the domain, the slider's range or the view's y side; or NULL */
    bool is_whole;         /* declared by `integer` */
    PvTokenKind task;      /* the word of a task */
    const PvOption *option;
    PvSpan word; /* the option's word, unit or string; empty without one */

    guint depth; /* the deepest level of nesting in it */
    guint first_use;
    guint use_count;
} PvStatement;

typedef struct {
    PvTokens *tokens;   /* for its symbols; the list is gone */
    GArray *statements; /* PvStatement, in the order of the text */
    GArray *uses;       /* PvUse */
    GPtrArray *blocks;  /* hold the trees */
    guint size;         /* the number of PvSyntax in them */
} PvScript;

/* Reads the text of `report`, which must outlive the script. NULL after a mistake. */
PvScript *pv_script_parse(PvReport *report);

/* The same from the text's tokens, which it takes, and whose names are resolved. */
PvScript *pv_script_parse_tokens(PvTokens *tokens, PvReport *report);

void pv_script_free(PvScript *script);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvScript, pv_script_free)

static inline const PvStatement *
pv_script_get_statement(const PvScript *script, guint index)
{
    return &g_array_index(script->statements, PvStatement, index);
}

/* Whether an item of an option's list is `name = value`. The value is then its part. */
static inline bool
pv_syntax_is_assignment(const PvSyntax *item)
{
    return item->kind == PV_SYNTAX_NAME && item->first != NULL;
}

static inline bool
pv_syntax_is_relation(const PvSyntax *syntax)
{
    return syntax->kind >= PV_SYNTAX_CHAIN;
}

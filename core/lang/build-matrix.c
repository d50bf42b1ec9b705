#include "core/lang/build-matrix.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/expr/precise-evaluator.h"
#include "core/lang/bounds.h"

/* Mirror images that binary64 cannot tell apart are compared in more bits, up to this order. */
enum {
    MIRROR_BITS = 512,
    MOST_CLOSELY_MIRRORED = 100
};

PvMatrix *
pv_builder_new_matrix(PvBuilder *builder, PvSpan span, gint64 rows, gint64 columns)
{
    if (MAX(rows, columns) <= PV_MAX_MATRIX_SIDE && rows * columns <= PV_MAX_MATRIX_ENTRIES)
        return pv_matrix_new((guint)rows, (guint)columns);
    pv_report_as(builder->report, PV_TEXT_ERROR_LIMIT, span,
                 "This is %lld by %lld. A matrix has at most %d "
                 "rows or columns, and %d million entries.",
                 (long long)rows, (long long)columns, PV_MAX_MATRIX_SIDE,
                 PV_MAX_MATRIX_ENTRIES / 1000000);
    return NULL;
}

static PvMatrix *
build_rows(PvBuilder *builder, const PvSyntax *syntax)
{
    guint count = 0;
    guint rows = 0;
    for (const PvSyntax *entry = syntax->first; entry != NULL; entry = entry->next) {
        count++;
        rows += syntax->kind == PV_SYNTAX_VECTOR || entry->joint == PV_TOKEN_SEMICOLON;
    }
    g_autoptr(PvMatrix) matrix =
        pv_builder_new_matrix(builder, syntax->span, rows, count / MAX(rows, 1));
    for (const PvSyntax *entry = syntax->first; matrix != NULL && entry != NULL;
         entry = entry->next) {
        if (!pv_build_entry(builder, entry, matrix))
            return NULL;
    }
    return g_steal_pointer(&matrix);
}

char *
pv_dup_row_count(guint rows)
{
    return g_strdup_printf(ngettext("%u row", "%u rows", rows), rows);
}

char *
pv_dup_column_count(guint columns)
{
    return g_strdup_printf(ngettext("%u column", "%u columns", columns), columns);
}

/* The matrix or vector that `use` is or names, or NULL. */
static const PvSyntax *
find_literal(const PvBuilder *builder, const PvSyntax *use, bool wants_vector)
{
    const PvSyntax *syntax = use;
    while (syntax->kind == PV_SYNTAX_NAME &&
           builder->meanings[syntax->symbol->index].definition != NULL)
        syntax = builder->meanings[syntax->symbol->index].definition->body;
    if (syntax->kind == PV_SYNTAX_MATRIX || syntax->kind == PV_SYNTAX_VECTOR)
        return syntax;
    const char *name = use->symbol->name;
    if (wants_vector)
        pv_report(builder->report, use->span,
                  syntax == use
                      ? N_("'%s' is not defined as a vector. Write 'let %s = vector(1, [2, 3])'.")
                      : N_("'%s' is not a vector. Write 'let %s = vector(1, [2, 3])'."),
                  name, name);
    else
        pv_report(
            builder->report, use->span,
            syntax == use
                ? N_("'%s' is not defined as a matrix. Write 'let %s = matrix(1, 2; 2, [3, 4])'.")
                : N_("'%s' is not a matrix. Write 'let %s = matrix(1, 2; 2, [3, 4])'."),
            name, name);
    return NULL;
}

static PvMatrix *
build_operand(const PvProblem *problem, PvBuilder *builder, const PvSyntax *use, bool is_right_side)
{
    const PvSyntax *literal = find_literal(builder, use, is_right_side);
    if (literal == NULL)
        return NULL;
    PvMatrix *matrix = NULL;
    if (literal->first->kind == PV_SYNTAX_GENERATOR)
        matrix = pv_build_generated_matrix(builder, literal->first);
    else if (literal->first->kind == PV_SYNTAX_FILE)
        matrix = pv_build_file_matrix(builder, literal, problem->inclusions);
    else
        matrix = build_rows(builder, literal);
    if (matrix != NULL) {
        matrix->name = g_strdup(use != literal ? use->symbol->name : is_right_side ? "b" : "A");
        matrix->span = use->span;
    }
    return matrix;
}

static bool
add_unknowns(PvBuilder *builder, const PvSyntax *name, guint count)
{
    const char *stem = name->symbol->name;
    if (builder->meanings[name->symbol->index].definition != NULL)
        return pv_report(builder->report, name->span,
                         "'%s' is defined by 'let', so it cannot name the unknowns. Choose another "
                         "name.",
                         stem);
    const bool ends_in_digit = g_ascii_isdigit(stem[strlen(stem) - 1]);
    for (guint i = 0; i < count; i++) {
        g_autofree char *numbered =
            g_strdup_printf("%s%s%u", stem, ends_in_digit ? "_" : "", i + 1);
        PvVariable *unknown = pv_variable_new(builder->graph, numbered, name->span);
        PvPiece *domain = &g_array_index(unknown->pieces, PvPiece, 0);
        domain->outer = domain->inner = PV_ENTIRE;
        unknown->has_domain = true;
        g_ptr_array_add(builder->variables, unknown);
    }
    return true;
}

static bool
build_system(PvProblem *problem, PvBuilder *builder, const PvSyntax *unknown)
{
    const PvMatrix *matrix = problem->matrix;
    const PvMatrix *side = problem->right_side =
        build_operand(problem, builder, unknown->next, true);
    if (side == NULL)
        return false;
    if (side->columns > 1)
        return pv_report(builder->report, side->span,
                         ngettext("The right-hand side must be a vector, but this has %u column. "
                                  "Write 'vector(...)', with one entry for each row of '%s'.",
                                  "The right-hand side must be a vector, but this has %u columns. "
                                  "Write 'vector(...)', with one entry for each row of '%s'.",
                                  side->columns),
                         side->columns, matrix->name);
    if (side->rows != matrix->rows) {
        g_autofree char *rows = pv_dup_row_count(matrix->rows);
        /* Translators: the second %s is as in "3 rows". */
        return pv_report(
            builder->report, side->span,
            ngettext("'%s' has %s, but '%s' has %u entry. Give it one entry for each row.",
                     "'%s' has %s, but '%s' has %u entries. Give it one entry for each row.",
                     side->rows),
            matrix->name, rows, side->name, side->rows);
    }
    return add_unknowns(builder, unknown, matrix->columns);
}

/* What is known of end `side` of a piece: it lies between its outer and its inner bound. */
static PvInterval
enclose_end(const PvPiece *piece, guint side)
{
    if (pv_interval_is_empty(piece->inner))
        return piece->outer;
    return side == 0 ? (PvInterval){piece->outer.lo, piece->inner.lo}
                     : (PvInterval){piece->inner.hi, piece->outer.hi};
}

static bool
constants_differ(const PvGraph *graph, PvNode a, PvNode b)
{
    if (a == b || a == PV_NO_NODE || b == PV_NO_NODE)
        return false;
    mpfi_ptr x = pv_precise_box_new(2, MIRROR_BITS), y = x + 1;
    pv_precise_enclose_constant(x, graph, a, NULL);
    pv_precise_enclose_constant(y, graph, b, NULL);
    const bool differ = mpfr_less_p(&x->right, &y->left) || mpfr_less_p(&y->right, &x->left);
    pv_precise_box_free(x, 2);
    return differ;
}

static bool
ends_differ(const PvGraph *graph, const PvPiece *a, const PvPiece *b, guint side,
            bool looks_closely)
{
    if (a->ends[side] != PV_NO_NODE && b->ends[side] != PV_NO_NODE &&
        pv_graph_get(graph, a->ends[side])->rational != NULL &&
        pv_graph_get(graph, b->ends[side])->rational != NULL)
        return a->ends[side] != b->ends[side];
    const PvInterval x = enclose_end(a, side);
    const PvInterval y = enclose_end(b, side);
    return x.hi < y.lo || y.hi < x.lo ||
           (looks_closely && constants_differ(graph, a->ends[side], b->ends[side]));
}

/* Whether the entry is proved to differ from its mirror image. */
static bool
breaks_symmetry(const PvGraph *graph, const PvMatrix *matrix, guint i, guint j)
{
    const guint count = pv_matrix_get_entry(matrix, i, j)->count;
    const PvPiece *own = pv_matrix_get_pieces(matrix, i, j);
    const PvPiece *mirrored = pv_matrix_get_pieces(matrix, j, i);
    const bool looks_closely = matrix->rows <= MOST_CLOSELY_MIRRORED;
    bool differs = count != pv_matrix_get_entry(matrix, j, i)->count;
    for (guint k = 0; k < count && !differs; k++)
        differs = ends_differ(graph, &own[k], &mirrored[k], 0, looks_closely) ||
                  ends_differ(graph, &own[k], &mirrored[k], 1, looks_closely);
    return differs;
}

static bool
check_symmetry(const PvBuilder *builder, const PvMatrix *matrix)
{
    if (matrix->rows != matrix->columns) {
        g_autofree char *rows = pv_dup_row_count(matrix->rows);
        g_autofree char *columns = pv_dup_column_count(matrix->columns);
        /* Translators: a name, then as in "3 rows" and "2 columns". */
        return pv_report(builder->report, matrix->span,
                         "Only a square matrix has eigenvalues, but '%s' has %s and %s.",
                         matrix->name, rows, columns);
    }
    for (guint i = 0; i < matrix->rows; i++) {
        for (guint j = 0; j < matrix->columns; j++) {
            const PvMatrixEntry *entry = pv_matrix_get_entry(matrix, i, j);
            if (entry->is_forall)
                return pv_report(builder->report, entry->span,
                                 "'forall' in row %u, column %u belongs to 'linear'. Take it out: "
                                 "'eigen' covers every symmetric matrix within the entries.",
                                 i + 1, j + 1);
            if (j < i && breaks_symmetry(builder->graph, matrix, i, j))
                return pv_report(builder->report, entry->span,
                                 "'eigen' needs a symmetric matrix, but the entry in row %u, "
                                 "column %u differs from that in row %u, column %u.",
                                 i + 1, j + 1, j + 1, i + 1);
        }
    }
    return true;
}

bool
pv_build_matrix_task(PvProblem *problem, PvBuilder *builder, const PvStatement *statement)
{
    problem->matrix = build_operand(problem, builder, statement->body, false);
    if (problem->matrix == NULL)
        return false;
    if (problem->task == PV_TASK_LINEAR)
        return build_system(problem, builder, statement->body->next);
    if (!check_symmetry(builder, problem->matrix))
        return false;
    pv_matrix_mirror(problem->matrix);
    return true;
}

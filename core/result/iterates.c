#include "core/result/iterates.h"

#include "core/interval/precise-decimal.h"

/* Beyond those that tell the ends of a side apart. */
#define SPARE_DIGITS 2

/* A longer number keeps so many bytes at either end of its digits. */
#define LONGEST_NUMBER 44
#define KEPT_BYTES 16
#define ELLIPSIS "…"

typedef struct {
    guint step; /* 0 for none */
    guint part;
} Place;

const char *
pv_fate_get_name(PvFate fate)
{
    static const char *const names[PV_N_FATES] = {
        [PV_FATE_WAITING] = "waiting",     [PV_FATE_OUTSIDE] = "outside",
        [PV_FATE_INSIDE] = "inside",       [PV_FATE_CROSSED] = "crossed",
        [PV_FATE_UNDECIDED] = "undecided", [PV_FATE_EXISTS] = "exists",
        [PV_FATE_UNIQUE] = "unique",
    };
    return names[fate];
}

static const PvStepPart *
get_part(const PvSteps *steps, Place place)
{
    return &pv_steps_get(steps, place.step)->parts[place.part];
}

/* How much of a root a part is that no step took. */
static int
rank(PvFate fate)
{
    return fate == PV_FATE_UNIQUE || fate == PV_FATE_EXISTS || fate == PV_FATE_CROSSED ? 2
           : fate == PV_FATE_UNDECIDED                                                 ? 1
                                                                                       : 0;
}

static bool
comes_first(const PvStepPart *a, const PvStepPart *b, guint dimension)
{
    if (rank(a->fate) != rank(b->fate))
        return rank(a->fate) > rank(b->fate);
    for (guint axis = 0; axis < dimension; axis++)
        if (a->box[axis].lo != b->box[axis].lo)
            return a->box[axis].lo < b->box[axis].lo;
    return false;
}

/* The first root that comes of step `number`, or for 0 of any step. */
static Place
find_root(const PvSteps *steps, guint number, guint dimension)
{
    const guint count = pv_steps_get_count(steps);
    g_autofree bool *descends = g_new0(bool, count + 1);
    descends[number] = true;
    Place best = {0, 0};
    for (guint i = MAX(number, 1); i <= count; i++) {
        const PvStep *step = pv_steps_get(steps, i);
        descends[i] |= descends[step->parent];
        for (guint part = 0; descends[i] && part < step->part_count; part++)
            if (rank(step->parts[part].fate) > 0 && pv_steps_find_taker(steps, i, part) == 0 &&
                (best.step == 0 ||
                 comes_first(&step->parts[part], get_part(steps, best), dimension)))
                best = (Place){i, part};
    }
    return best;
}

/* The part that step `number` took. */
static Place
find_taken(const PvSteps *steps, guint number)
{
    Place place = {pv_steps_get(steps, number)->parent, 0};
    while (place.step > 0 && pv_steps_find_taker(steps, place.step, place.part) != number)
        place.part++;
    return place;
}

static Place
find_end(const PvSteps *steps, guint number, guint dimension)
{
    const Place root = find_root(steps, number, dimension);
    const guint last = number > 0 ? number : pv_steps_get_count(steps);
    if (root.step > 0 || last == 0)
        return root;
    const PvStep *step = pv_steps_get(steps, last);
    if (step->part_count == 0)
        return find_taken(steps, last);
    Place end = {last, 0};
    while (end.part + 1 < step->part_count && step->parts[end.part].fate != PV_FATE_WAITING)
        end.part++;
    return end;
}

static mpfi_srcptr
get_precise(const PvStep *step, guint part)
{
    return part == 0 ? step->precise : NULL;
}

static void
measure_width(const PvStep *step, guint part, guint dimension, mpfr_ptr widest)
{
    MPFR_DECL_INIT(width, DBL_MANT_DIG);
    mpfi_srcptr precise = get_precise(step, part);
    mpfr_set_zero(widest, 1);
    for (guint axis = 0; axis < dimension; axis++) {
        if (precise != NULL)
            mpfr_sub(width, &precise[axis].right, &precise[axis].left, MPFR_RNDU);
        else
            mpfr_set_d(width, pv_interval_length(step->parts[part].box[axis]).hi, MPFR_RNDU);
        mpfr_max(widest, widest, width, MPFR_RNDU);
    }
}

char *
pv_step_dup_width(const PvStep *step, guint part, guint dimension)
{
    MPFR_DECL_INIT(width, DBL_MANT_DIG);
    measure_width(step, part, dimension, width);
    if (!mpfr_regular_p(width))
        return g_strdup(mpfr_zero_p(width) ? "0" : "inf");
    char digits[8];
    mpfr_exp_t point;
    mpfr_get_str(digits, &point, 10, 2, width, MPFR_RNDU);
    return point == 1 ? g_strdup_printf("%c.%c", digits[0], digits[1])
                      : g_strdup_printf("%c.%ce%ld", digits[0], digits[1], (long)point - 1);
}

static double
find_log_width(const PvStep *step, guint part, guint dimension)
{
    MPFR_DECL_INIT(width, DBL_MANT_DIG);
    measure_width(step, part, dimension, width);
    if (!mpfr_regular_p(width))
        return mpfr_zero_p(width) ? -INFINITY : INFINITY;
    long exponent;
    const double fraction = mpfr_get_d_2exp(&exponent, width, MPFR_RNDN);
    return log10(fraction) + (double)exponent * log10(2);
}

/* Equal bytes are equal digits only where they have the same place value. */
static guint
count_agreeing(const char *lo, const char *hi)
{
    const gsize length = strcspn(lo, "e");
    if (!g_str_equal(lo + length, hi + strcspn(hi, "e")) || strcspn(lo, ".e") != strcspn(hi, ".e"))
        return 0;
    guint count = 0;
    while (count < length && lo[count] == hi[count])
        count++;
    if (count > 0 && lo[count - 1] == '.')
        count--;
    return strcspn(lo, "123456789") < count || g_str_equal(lo, hi) ? count : 0;
}

/* Leaves out the digits from KEPT_BYTES up to `resume`. */
static char *
abridge(char *number, gsize resume)
{
    const gsize length = strcspn(number, "e");
    if (length <= KEPT_BYTES)
        return number;
    char *shorter =
        g_strdup_printf("%.*s" ELLIPSIS "%s", KEPT_BYTES, number, number + MIN(resume, length));
    g_free(number);
    return shorter;
}

static PvDigits
write_side(mpfi_srcptr side)
{
    const guint digits = pv_precise_telling_digits(side, SPARE_DIGITS);
    PvDigits text = {pv_precise_round(&side->left, digits, PV_DOWN),
                     pv_precise_round(&side->right, digits, PV_UP), 0};
    text.agreeing = count_agreeing(text.lo, text.hi);

    const gsize length = MAX(strcspn(text.lo, "e"), strcspn(text.hi, "e"));
    if (length <= LONGEST_NUMBER)
        return text;
    const gsize resume = length - KEPT_BYTES;
    return (PvDigits){
        abridge(text.lo, resume),
        abridge(text.hi, resume),
        text.agreeing >= resume ? (guint)(text.agreeing - resume + KEPT_BYTES + strlen(ELLIPSIS))
                                : MIN(text.agreeing, KEPT_BYTES),
    };
}

/* With an entry of NULLs after the last. */
static PvDigits *
write_sides(const PvStep *step, guint part, guint dimension)
{
    PvDigits *sides = g_new0(PvDigits, dimension + 1);
    mpfi_srcptr precise = get_precise(step, part);
    mpfi_t side;
    mpfi_init2(side, DBL_MANT_DIG);
    for (guint axis = 0; axis < dimension; axis++) {
        mpfi_interv_d(side, step->parts[part].box[axis].lo, step->parts[part].box[axis].hi);
        sides[axis] = write_side(precise != NULL ? &precise[axis] : side);
    }
    mpfi_clear(side);
    return sides;
}

static void
iterate_free(PvIterate *iterate)
{
    for (PvDigits *side = iterate->sides; side != NULL && side->lo != NULL; side++) {
        g_free(side->lo);
        g_free(side->hi);
    }
    g_free(iterate->sides);
    g_free(iterate->width);
    g_free(iterate);
}

static bool
are_same_box(const PvSteps *steps, Place before, Place after, guint dimension)
{
    mpfi_srcptr old = get_precise(pv_steps_get(steps, before.step), before.part);
    mpfi_srcptr new = get_precise(pv_steps_get(steps, after.step), after.part);
    for (guint axis = 0; axis < dimension; axis++) {
        if (!pv_interval_equal(get_part(steps, before)->box[axis],
                               get_part(steps, after)->box[axis]))
            return false;
        if (new != NULL && (old == NULL || !mpfr_equal_p(&old[axis].left, &new[axis].left) ||
                            !mpfr_equal_p(&old[axis].right, &new[axis].right)))
            return false;
    }
    return true;
}

static PvIterate *
iterate_new(const PvSteps *steps, Place place, guint dimension, bool with_digits)
{
    const PvStep *step = pv_steps_get(steps, place.step);
    PvIterate *iterate = g_new(PvIterate, 1);
    *iterate = (PvIterate){
        .step = place.step,
        .part = place.part,
        .fate = step->parts[place.part].fate,
        .log_width = find_log_width(step, place.part, dimension),
        .width = pv_step_dup_width(step, place.part, dimension),
        .sides = with_digits ? write_sides(step, place.part, dimension) : NULL,
    };
    return iterate;
}

GPtrArray *
pv_result_dup_iterates(const PvResult *result, guint number, bool with_digits)
{
    const PvSteps *steps = result->steps;
    const guint dimension = result->problem->variables->len;
    g_autoptr(GArray) line = g_array_new(false, false, sizeof(Place));
    for (Place place = find_end(steps, number, dimension); place.step > 0;
         place = find_taken(steps, place.step))
        g_array_append_val(line, place);

    GPtrArray *iterates = g_ptr_array_new_with_free_func((GDestroyNotify)iterate_free);
    PvIterate *last = NULL;
    for (guint i = line->len; i-- > 0;) {
        const Place place = g_array_index(line, Place, i);
        if (last == NULL ||
            !are_same_box(steps, (Place){last->step, last->part}, place, dimension)) {
            last = iterate_new(steps, place, dimension, with_digits);
            g_ptr_array_add(iterates, last);
        } else if (get_part(steps, place)->fate != PV_FATE_WAITING) {
            last->fate = get_part(steps, place)->fate;
        }
    }
    return iterates;
}

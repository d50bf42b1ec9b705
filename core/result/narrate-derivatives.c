/* The optimiser's tests on the derivatives of f. */
#include <glib/gi18n.h>

#include "core/result/narrate-optimum.h"

static const char *
get_axis_name(const PvStory *story)
{
    return pv_problem_get_variable(story->problem, story->step->axis)->name;
}

static void
tell_edge(const PvStory *story)
{
    if (story->step->part_count == 0)
        pv_tell(story->teller, _("X is discarded."));
    else
        pv_tell(story->teller, _("Only the edge of the domain is kept: %s."),
                pv_phrase_rest(story));
}

void
pv_tell_monotonicity(const PvStory *story)
{
    PvTeller *teller = story->teller;
    const char *name = get_axis_name(story);
    pv_tell(teller,
            /* Translators: a box, a derivative, and an interval. */
            _("On %s, %s lies in %s, without 0."), story->box,
            teller->dimension == 1 ? "f′" : pv_phrase(teller, "∂f/∂%s", name),
            pv_phrase_interval(teller, *story->step->slope, PV_VALUE_DIGITS));
    if ((story->step->slope->hi < 0) != story->is_maximum)
        pv_tell(teller,
                story->is_maximum
                    ? _("So f rises as %s grows: each point has a better one beside it.")
                    : _("So f falls as %s grows: each point has a better one beside it."),
                name);
    else
        pv_tell(teller,
                story->is_maximum
                    ? _("So f rises as %s shrinks: each point has a better one beside it.")
                    : _("So f falls as %s shrinks: each point has a better one beside it."),
                name);
    tell_edge(story);
}

void
pv_tell_concavity(const PvStory *story)
{
    PvTeller *teller = story->teller;
    pv_tell(teller,
            story->is_maximum
                /* Translators: a box, a second derivative, and an interval. */
                ? _("On %s, %s lies in %s. So f curves up, as it cannot at an inner maximiser.")
                : _("On %s, %s lies in %s. So f curves down, as it cannot at an inner minimiser."),
            story->box,
            teller->dimension == 1 ? "f″" : pv_phrase(teller, "∂²f/∂%s²", get_axis_name(story)),
            pv_phrase_interval(teller, *story->step->slope, PV_VALUE_DIGITS));
    tell_edge(story);
}

void
pv_tell_stationarity(const PvStory *story)
{
    PvTeller *teller = story->teller;
    const PvStep *step = story->step;
    if (teller->dimension == 1)
        pv_tell(teller,
                story->is_maximum ? _("A maximiser in %s has f′ = 0.")
                                  : _("A minimiser in %s has f′ = 0."),
                story->box);
    else
        pv_tell(teller,
                story->is_maximum ? _("A maximiser in %s has a slope of 0 along each side that is "
                                      "off the domain's edge.")
                                  : _("A minimiser in %s has a slope of 0 along each side that is "
                                      "off the domain's edge."),
                story->box);

    const char *image = step->image_count > 0 ? pv_phrase_box(teller, "K(X)", step->images) : NULL;
    if (image != NULL && step->part_count == 0)
        pv_tell(teller, _("Such points lie in %s, which leaves nothing of X."), image);
    else if (image != NULL)
        pv_tell(teller, _("Such points lie in %s, which leaves %s."), image, pv_phrase_rest(story));
    else if (step->part_count == 0)
        pv_tell(teller, _("Newton's method encloses such points, which leaves nothing of X."));
    else
        pv_tell(teller, _("Newton's method encloses such points, which leaves %s."),
                pv_phrase_rest(story));
}

/* Groups boxes that touch, directly or by way of others. */
#pragma once

#include <glib.h>
#include <stdatomic.h>

#include "core/interval/interval.h"

/* `boxes` are `count` boxes, one after the other. Returns, for each, the lowest index in its group.
 */
guint *pv_cluster_boxes(const PvInterval *boxes, guint count, guint dimension);

/* The same, but once `stop` is set it hurries, and may put all boxes into one group. */
guint *pv_cluster_boxes_until(const atomic_bool *stop, const PvInterval *boxes, guint count,
                              guint dimension);

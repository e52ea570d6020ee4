/* libfairlink: new edges that make a network's access to information better and fairer.
 *
 * The library never prints and never exits. A function that can fail returns an fl_status and
 * describes the failure in its last argument, which may be NULL. Text is UTF-8. Functions named
 * _destroy and _finish accept NULL and zeroed values. */
#ifndef FAIRLINK_H
#define FAIRLINK_H

#include <fairlink/audit.h>
#include <fairlink/curate.h>
#include <fairlink/cut_off.h>
#include <fairlink/describe.h>
#include <fairlink/estimate.h>
#include <fairlink/export.h>
#include <fairlink/grouping.h>
#include <fairlink/inspect.h>
#include <fairlink/network.h>
#include <fairlink/page.h>
#include <fairlink/picture.h>
#include <fairlink/plan.h>
#include <fairlink/provisional.h>
#include <fairlink/read.h>
#include <fairlink/rules.h>
#include <fairlink/settings.h>
#include <fairlink/spread.h>
#include <fairlink/status.h>
#include <fairlink/store.h>

#endif

/* Where lambda matters. Under `paper`, I² dwarfs R, so all the change happens near 0. */
#include "plan/plan.h"

#include <fairlink/inspect.h>

#include <math.h>

/* The ladder is dense between these shares of the weight. */
static const double LEAST_SHARE = 0.03;
static const double MOST_SHARE = 0.99;

static double share_at(double lambda, double leverage)
{
    return leverage > 0 ? lambda * leverage / (1 - lambda + lambda * leverage) : 0;
}

/* Of the graph as loaded, so that the rungs hold still. */
static double initial_leverage(const fl_plan *plan)
{
    const objective goal = plan_objective(plan, 0);
    const double leverage = objective_leverage(&goal);
    return leverage > 0 ? fmin(leverage, 1e12) : 1;
}

int32_t fl_plan_lambda_ladder(const fl_plan *plan, double rungs[FL_MAX_RUNGS])
{
    static const double STEPS[] = {1, 2, 5};
    const double leverage = initial_leverage(plan);
    int32_t count = 0;
    rungs[count++] = 0;
    for (int decade = 14; decade >= 1; decade--) {
        for (size_t i = 0; i < 3; i++) {
            const double lambda = STEPS[i] / pow(10, decade);
            const double share = share_at(lambda, leverage);
            if ((decade == 1 && i == 2) ||
                (share >= LEAST_SHARE && (share <= MOST_SHARE || i == 0))) {
                rungs[count++] = lambda;
            }
        }
    }
    if (share_at(0.8, leverage) <= MOST_SHARE) {
        rungs[count++] = 0.8;
    }
    rungs[count++] = 1;
    return count;
}

int32_t fl_plan_lambda_sweep(const fl_plan *plan, double rungs[FL_SWEEP_RUNGS])
{
    static const double SHARES[FL_SWEEP_RUNGS - 2] = {0.08, 0.3, 0.65, 0.92};
    double ladder[FL_MAX_RUNGS];
    const int32_t length = fl_plan_lambda_ladder(plan, ladder);
    const double leverage = initial_leverage(plan);
    int32_t count = 0;
    rungs[count++] = 0;
    for (int32_t i = 1; i < length - 1 && count < FL_SWEEP_RUNGS - 1; i++) {
        const double wanted = SHARES[count - 1];
        if (fabs(share_at(ladder[i], leverage) - wanted) <=
            fabs(share_at(ladder[i + 1], leverage) - wanted)) {
            rungs[count++] = ladder[i];
        }
    }
    rungs[count++] = 1;
    return count;
}

double fl_plan_fairness_share(const fl_plan *plan)
{
    const objective goal = plan_objective(plan, plan->line.count);
    return share_at(goal.lambda, objective_leverage(&goal));
}

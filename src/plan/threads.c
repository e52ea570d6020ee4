/* Between parallel loops, libgomp's threads spin for milliseconds. On a shared or virtual machine
 * that starves the one that has work, and small graphs take six times as long. Only the
 * environment can shorten the spin, and it is read before main(); but libgomp also spins briefly
 * whenever it has more threads than there are processors. So one spare team is kept asleep. */
#include "solver/openblas.h"

#include <fairlink/settings.h>

#include <omp.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <unistd.h>

/* LLVM's runtime has no such rule, and aborts if the program ends while the team is starting. */
#ifdef KMP_VERSION_MAJOR
static const bool SPARE_TEAM_HELPS = false;
#else
static const bool SPARE_TEAM_HELPS = true;
#endif

static sem_t team_started;

static void *keep_spare_team(void *unused)
{
#pragma omp parallel num_threads(2)
    {
#pragma omp master
        sem_post(&team_started);
    }
    for (;;) {
        pause();
    }
    return unused;
}

static void start_spare_team(void)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sem_init(&team_started, 0, 0);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_t thread;
    if (pthread_create(&thread, NULL, keep_spare_team, NULL) == 0) {
        pthread_detach(thread);
        sem_wait(&team_started);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void fl_use_threads(int threads)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    blas_agree_on_threads(threads);
    if (SPARE_TEAM_HELPS && omp_get_max_threads() > 1) {
        pthread_once(&once, start_spare_team);
    }
}

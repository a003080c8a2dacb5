/* Leaves the host's signals to the host. The runtime gets only faults, and a harmless signal with which to pause threads. */
#define _GNU_SOURCE
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

int __real_sigaction(int number, const struct sigaction *action, struct sigaction *previous);

static struct sigaction of_host[NSIG], of_runtime[NSIG];

/* The runtime would ignore SIGPIPE, which replaces R's handler and passes on to children. We write to no pipe. */
sighandler_t __wrap_signal(int number, sighandler_t wanted)
{
    (void)number;
    (void)wanted;
    return SIG_DFL;
}

/* The runtime would pause its threads with SIGRTMIN. It then swallows the host's own, and ends a host that resets the
 * handler. SIGURG is ignored by default, and whoever handles it must expect false alarms. */
int __wrap___libc_current_sigrtmin(void)
{
    return SIGURG;
}

/* The runtime takes any SIGSEGV or SIGFPE for a fault, which would recur once it stands aside. One from kill does not. */
static void route(int number, siginfo_t *info, void *context)
{
    const struct sigaction *host = &of_host[number];
    bool sent = info->si_code <= 0;
    if (sent && host->sa_handler == SIG_DFL) {
        __real_sigaction(number, host, NULL);
        raise(number);
    } else if (!sent || host->sa_handler != SIG_IGN) {
        of_runtime[number].sa_sigaction(number, info, context);
    }
}

int __wrap_sigaction(int number, const struct sigaction *action, struct sigaction *previous)
{
    bool installing = action && previous && (action->sa_flags & SA_SIGINFO);
    if (!installing || __real_sigaction(number, NULL, &of_host[number]) != 0)
        return __real_sigaction(number, action, previous);
    struct sigaction ours = of_runtime[number] = *action;
    ours.sa_flags |= of_host[number].sa_flags & SA_ONSTACK;
    if (number == SIGSEGV || number == SIGFPE)
        ours.sa_sigaction = route;
    /* The runtime would call SIG_IGN as if it were a function. */
    *previous = of_host[number].sa_handler == SIG_IGN ? (struct sigaction){.sa_handler = SIG_DFL} : of_host[number];
    return __real_sigaction(number, &ours, NULL);
}

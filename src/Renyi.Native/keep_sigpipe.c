/* On start-up the runtime calls signal(SIGPIPE, SIG_IGN), which would replace R's handler and pass on to the host's
 * children. The library writes to no pipe, so the linker sends that call, its only one to signal, here instead. */
#include <signal.h>

typedef void (*handler)(int);

__attribute__((visibility("hidden"))) handler __wrap_signal(int number, handler wanted)
{
    (void)number;
    (void)wanted;
    return SIG_DFL;
}

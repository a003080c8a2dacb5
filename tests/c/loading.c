/* What loading the library does to a host that was set up first. This program is not linked to it. */
#include "check.h"

#include <dlfcn.h>
#include <fenv.h>
#include <renyi.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define FIND(library, name) ((__typeof__(name) *)dlsym(library, #name))

/* Loads the library, runs threaded work and a refused call, unloads it, and returns a number from the work. */
static double use_library(void)
{
    enum { COUNT = 2000 };
    void *library = dlopen("librenyi.so.1", RTLD_NOW);
    CHECK(library);
    renyi_scenario scenario = {.struct_size = sizeof scenario, .n = 25, .params = {0, 0, 1, 1, 0.5}};
    renyi_options options = {.struct_size = sizeof options, .alpha = 0.2, .threads = 2};
    renyi_fit_result *fits = NEW(renyi_fit_result, COUNT);
    fits->struct_size = sizeof *fits;
    CHECK_OK(FIND(library, renyi_simulate)(&scenario, 0, COUNT, &options, NULL, 0.05, fits, NULL, NULL));
    CHECK_EQUAL(FIND(library, renyi_fit)(NULL, NULL, NULL), RENYI_STATUS_NULL_POINTER);
    CHECK(dlclose(library) == 0);
    return fits[COUNT - 1].params[4];
}

CASE(it_works_again_after_dlclose)
{
    CHECK(dlopen("librenyi.so.1", RTLD_NOW | RTLD_NOLOAD) == NULL);
    CHECK_EQUAL(use_library(), use_library());
}

static void use_library_quietly(void)
{
    use_library();
}

CASE(no_setting_for_another_dotnet_program_ends_the_host)
{
    char *settings[] = {"DOTNET_GCLargePages=1", "DOTNET_GCHeapHardLimit=1", "DOTNET_GCHeapHardLimit=FFFFFFFFFFFF",
                        "DOTNET_GCHeapHardLimitSOH=1000", "DOTNET_GCRegionRange=1000", "DOTNET_GCRegionSize=FFFFFFFFF",
                        "DOTNET_GCName=libabsent.so", "DOTNET_gcServer=1", "DOTNET_gcConcurrent=1", "COMPlus_GCLargePages=1",
                        "DOTNET_PROCESSOR_COUNT=0", "DOTNET_PROCESSOR_COUNT=65535", "DOTNET_PROCESSOR_COUNT=many"};
    for (int i = 0; i < LENGTH(settings); i++) {
        CHECK(clearenv() == 0 && putenv(settings[i]) == 0);
        if (in_child(use_library_quietly) != 0)
            FAIL("with %s", settings[i]);
    }
}

static sigjmp_buf escape;
static volatile sig_atomic_t armed;

/* Unarmed while the library works: the runtime sends SIGURG to its own threads, and passes that on as well. */
static void leave_by_jump(int number)
{
    if (armed)
        siglongjmp(escape, number);
}

static void handle(int number)
{
    struct sigaction action = {.sa_handler = leave_by_jump, .sa_flags = SA_ONSTACK};
    CHECK(sigaction(number, &action, NULL) == 0);
}

static const int SIGNALS[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGILL,  SIGTRAP, SIGABRT, SIGBUS, SIGFPE,
                              SIGUSR1, SIGSEGV, SIGUSR2, SIGPIPE, SIGALRM, SIGTERM, SIGPROF, SIGURG};
static int signal_number;

static void for_each_signal(void (*check)(void))
{
    for (int i = 0; i <= LENGTH(SIGNALS); i++) {
        signal_number = i < LENGTH(SIGNALS) ? SIGNALS[i] : SIGRTMIN;
        check();
    }
}

static void raise_with_handler(void)
{
    handle(signal_number);
    use_library();
    armed = 1;
    if (sigsetjmp(escape, 1) == 0) {
        raise(signal_number);
        FAIL("the host's handler for signal %d did not run", signal_number);
    }
}

static void check_handled(void)
{
    CHECK_EQUAL(in_child(raise_with_handler), 0);
}

CASE(the_hosts_signal_handlers_still_run)
{
    for_each_signal(check_handled);
}

static void write_to_closed_pipe(void)
{
    int ends[2];
    signal(SIGPIPE, SIG_DFL);
    use_library();
    CHECK(pipe(ends) == 0 && close(ends[0]) == 0 && write(ends[1], "", 1) == 1);
}

static void write_to_bad_address(void)
{
    CHECK(setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}) == 0);
    use_library();
    *(volatile char *)exact(0) = 1;
}

CASE(a_closed_pipe_still_ends_a_host_without_a_handler)
{
    CHECK_EQUAL(WTERMSIG(in_child(write_to_closed_pipe)), SIGPIPE);
}

CASE(a_bad_address_still_ends_a_host_without_a_handler)
{
    CHECK_EQUAL(WTERMSIG(in_child(write_to_bad_address)), SIGSEGV);
}

static void (*disposition)(int);

static void be_sent_signal(void)
{
    CHECK(setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}) == 0);
    signal(signal_number, disposition);
    use_library();
    kill(getpid(), signal_number);
    use_library();
}

static void check_ended(void)
{
    disposition = SIG_DFL;
    CHECK_EQUAL(WTERMSIG(in_child(be_sent_signal)), signal_number == SIGURG ? 0 : signal_number);
}

CASE(a_signal_from_kill_still_ends_a_host_without_a_handler)
{
    for_each_signal(check_ended);
}

static void check_ignored(void)
{
    disposition = SIG_IGN;
    CHECK_EQUAL(in_child(be_sent_signal), 0);
}

CASE(a_signal_that_the_host_ignores_is_still_ignored)
{
    for_each_signal(check_ignored);
}

static int recurse(volatile int depth)
{
    volatile char frame[1024];
    frame[0] = 1;
    return depth < 0 ? 0 : recurse(depth + 1) + frame[0];
}

/* This is how R survives runaway recursion in C. */
CASE(the_host_still_catches_its_own_stack_overflow)
{
    CHECK(setrlimit(RLIMIT_STACK, &(struct rlimit){1 << 20, 1 << 20}) == 0);
    CHECK(sigaltstack(&(stack_t){.ss_sp = exact(1 << 17), .ss_size = 1 << 17}, NULL) == 0);
    handle(SIGSEGV);
    use_library();
    armed = 1;
    if (sigsetjmp(escape, 1) == 0)
        FAIL("the recursion ended with %d", recurse(0));
}

CASE(the_signal_mask_is_kept)
{
    sigset_t before, after;
    sigemptyset(&before);
    sigaddset(&before, SIGUSR1);
    sigaddset(&before, SIGRTMIN);
    sigprocmask(SIG_SETMASK, &before, NULL);
    use_library();
    sigprocmask(SIG_SETMASK, NULL, &after);
    for (int number = 1; number <= SIGRTMAX; number++)
        CHECK_EQUAL(sigismember(&after, number), number == SIGUSR1 || number == SIGRTMIN);
}

#ifdef __aarch64__
enum { STICKY_FLAGS = 0, FLUSH_SUBNORMALS = 1 << 24 };
#define get_mode __builtin_aarch64_get_fpcr
#define set_mode __builtin_aarch64_set_fpcr
#else
enum { STICKY_FLAGS = 0x3f, FLUSH_SUBNORMALS = 0x8040 };
#define get_mode __builtin_ia32_stmxcsr
#define set_mode __builtin_ia32_ldmxcsr
#endif

static double use_library_and_check_mode(void)
{
    const unsigned mode = get_mode() & ~STICKY_FLAGS;
    const int rounding = fegetround();
    double answer = use_library();
    CHECK_EQUAL(get_mode() & ~STICKY_FLAGS, mode);
    CHECK_EQUAL(fegetround(), rounding);
    return answer;
}

CASE(the_default_floating_point_mode_is_kept)
{
    use_library_and_check_mode();
    volatile double subnormal = 5e-324;
    CHECK(subnormal * 2 > 0);
}

CASE(an_unusual_floating_point_mode_is_kept_and_does_no_harm)
{
    fesetround(FE_UPWARD);
    set_mode(get_mode() | FLUSH_SUBNORMALS);
    double answer = use_library_and_check_mode();
    fesetenv(FE_DFL_ENV);
    CHECK_NEAR(answer, use_library(), 1e-7);
}

CASE(the_hosts_random_numbers_are_untouched)
{
    srand(1);
    int first = rand();
    srand(1);
    srand48(1);
    long first48 = lrand48();
    srand48(1);
    use_library();
    CHECK_EQUAL(rand(), first);
    CHECK_EQUAL(lrand48(), first48);
}

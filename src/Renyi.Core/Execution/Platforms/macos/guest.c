/* Keeps the runtime from disturbing its host. Apple's linker cannot wrap a call, but it prefers a hidden definition in
 * the library to the system's. The declarations are written out because the cross build has no Apple headers. */
#ifdef __APPLE__
void *dlsym(void *handle, const char *name);
int pthread_attr_getdetachstate(const void *attributes, int *state);
int strcmp(const char *a, const char *b);
int strncmp(const char *a, const char *b, unsigned long most);

#define RTLD_NEXT ((void *)-1)
enum { SIGURG = 16, SIGUSR1 = 30, PTHREAD_CREATE_DETACHED = 2, PREFIX_LENGTH = sizeof "DOTNET_" - 1 };

#pragma GCC visibility push(hidden)

int pthread_create(void *thread, const void *attributes, void *(*body)(void *), void *argument);
int pthread_kill(void *thread, int number);
int pthread_sigmask(int how, const unsigned *signals, unsigned *previous);
int sigaction(int number, const void *action, void *previous);
char *getenv(const char *name);

#define OF_SYSTEM(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

/* The only detached thread is the finalizer's, which a forked child would lack. Finalizers.cs does its work instead. */
int pthread_create(void *thread, const void *attributes, void *(*body)(void *), void *argument)
{
    int state;
    if (attributes && pthread_attr_getdetachstate(attributes, &state) == 0 && state == PTHREAD_CREATE_DETACHED) {
        return 0;
    }
    return OF_SYSTEM(pthread_create)(thread, attributes, body, argument);
}

/* The runtime would ignore SIGPIPE, which replaces R's handler and passes on to children. We write to no pipe. */
void *signal(int number, void *wanted)
{
    (void)number;
    (void)wanted;
    return 0;
}

/* The runtime would pause its threads with SIGUSR1 and pass each on to the host, and on SIGUSR1 R saves and quits. */
static int harmless(int number)
{
    return number == SIGUSR1 ? SIGURG : number;
}

int sigaction(int number, const void *action, void *previous)
{
    return OF_SYSTEM(sigaction)(harmless(number), action, previous);
}

int pthread_kill(void *thread, int number)
{
    return OF_SYSTEM(pthread_kill)(thread, harmless(number));
}

int pthread_sigmask(int how, const unsigned *signals, unsigned *previous)
{
    const unsigned only_sigusr1 = 1u << (SIGUSR1 - 1), only_sigurg = 1u << (SIGURG - 1);
    return OF_SYSTEM(pthread_sigmask)(how, signals && *signals == only_sigusr1 ? &only_sigurg : signals, previous);
}

/* Settings for other .NET programs must not reach this runtime: some, such as DOTNET_GCHeapHardLimit, end the process. */
char *getenv(const char *name)
{
    if (strncmp(name, "DOTNET_", PREFIX_LENGTH) == 0 && strcmp(name, "DOTNET_PROCESSOR_COUNT") != 0) {
        return 0;
    }
    return OF_SYSTEM(getenv)(name);
}
#endif

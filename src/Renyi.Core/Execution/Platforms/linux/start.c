/* Starts the runtime so that a failure is a message. Left to itself, it starts inside the first export and aborts. */
#define _GNU_SOURCE
#include <pthread.h>
#include <stdbool.h>
#include <string.h>
#include <sys/mman.h>

bool __real_RhInitialize(bool is_library);
const char *renyi_version(void);
char *__real_getenv(const char *name);

/* The heap's range, from Renyi.Native.csproj; and a few times what the runtime writes to as it starts. */
enum { RESERVED_BYTES = 96 << 20, WRITABLE_BYTES = 8 << 20 };

static pthread_once_t once = PTHREAD_ONCE_INIT;
static _Atomic bool tried;
static bool initialized;

static void initialize(void)
{
    initialized = __real_RhInitialize(true);
    tried = true;
}

bool __wrap_RhInitialize(bool is_library)
{
    (void)is_library;
    pthread_once(&once, initialize);
    return initialized;
}

/* The runtime cannot be started twice, and some of its steps abort, so the room is tried first. */
static bool has_room(void)
{
    void *block = mmap(NULL, RESERVED_BYTES + WRITABLE_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED)
        return false;
    bool writable = mprotect(block, WRITABLE_BYTES, PROT_READ | PROT_WRITE) == 0;
    munmap(block, RESERVED_BYTES + WRITABLE_BYTES);
    return writable;
}

const char *initialize_with_care(void)
{
    if (!tried && !has_room())
        return "There is too little memory to start the library, which needs 104 MiB of address space. "
               "Load it before the large data, or raise the limit (ulimit -v or -d).";
    if (!__wrap_RhInitialize(true))
        return "The system refused something that the library needs in order to start. "
               "Check the limits of this process (ulimit -a), and try again in a new one.";
    renyi_version();
    return NULL;
}

/* Settings for other .NET programs must not reach this runtime: some, such as DOTNET_GCLargePages, end the process. */
char *__wrap_getenv(const char *name)
{
    bool for_dotnet = strncmp(name, "DOTNET_", strlen("DOTNET_")) == 0 || strncmp(name, "COMPlus_", strlen("COMPlus_")) == 0;
    return for_dotnet && strcmp(name, "DOTNET_PROCESSOR_COUNT") != 0 ? NULL : __real_getenv(name);
}

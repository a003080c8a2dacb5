/* What Visual Studio's static C library would give the .NET runtime: the DLL's entry point, constructors, thread-local
 * storage, stack cookies, and new and delete. Only the cross build needs it. It has no headers, as there is no SDK. */
#ifdef _WIN32
typedef unsigned long long size_t;
typedef unsigned long DWORD;
typedef void (*action)(void);

__declspec(dllimport) void *malloc(size_t size);
__declspec(dllimport) void free(void *block);
__declspec(dllimport) int QueryPerformanceCounter(size_t *count);
__declspec(dllimport) DWORD GetCurrentProcessId(void);
int DllMain(void *module, DWORD reason, void *reserved);

enum { PROCESS_DETACH, PROCESS_ATTACH, THREAD_ATTACH, MOST_EXIT_ACTIONS = 32 };

int _fltused;

/* The linker sorts these sections by name, so each pair encloses the constructors of the library, or of a thread. */
#define IN_SECTION(name) __attribute__((section(name), used))
IN_SECTION(".CRT$XCA") static const action first_of_library = 0;
IN_SECTION(".CRT$XCZ") static const action last_of_library = 0;
IN_SECTION(".CRT$XDA") static const action first_of_thread = 0;
IN_SECTION(".CRT$XDZ") static const action last_of_thread = 0;

/* Volatile, or the compiler would assume that nothing lies between two objects. */
static void construct(const action *volatile next, const action *volatile last)
{
    for (; next < last; next++) {
        if (*next) {
            (*next)();
        }
    }
}

_Thread_local _Bool __tls_guard;

void __dyn_tls_on_demand_init(void)
{
    if (!__tls_guard) {
        __tls_guard = 1;
        construct(&first_of_thread, &last_of_thread);
    }
}

void __dyn_tls_init(void *module, DWORD reason, void *reserved)
{
    (void)module;
    (void)reserved;
    if (reason == THREAD_ATTACH) {
        __dyn_tls_on_demand_init();
    }
}

DWORD _tls_index;
IN_SECTION(".tls") char _tls_start = 0;
IN_SECTION(".tls$ZZZ") char _tls_end = 0;
static void (*const thread_callbacks[])(void *, DWORD, void *) = {__dyn_tls_init, 0};

/* IMAGE_TLS_DIRECTORY64, which the linker finds by this name. */
const struct {
    const void *start, *end, *index, *callbacks;
    DWORD zero_fill, characteristics;
} _tls_used = {&_tls_start, &_tls_end, &_tls_index, thread_callbacks, 0, 0};

static action exit_actions[MOST_EXIT_ACTIONS];
static int n_exit_actions;

int atexit(action on_exit)
{
    if (n_exit_actions == MOST_EXIT_ACTIONS) {
        return -1;
    }
    exit_actions[n_exit_actions++] = on_exit;
    return 0;
}

size_t __security_cookie = 1;

int _DllMainCRTStartup(void *module, DWORD reason, void *reserved)
{
    if (reason == PROCESS_ATTACH) {
        size_t now;
        QueryPerformanceCounter(&now);
        /* As in Microsoft's, the top 16 bits are zero, so that no string can spell the cookie. */
        __security_cookie = (now * 0x9E3779B97F4A7C15 ^ (size_t)&now ^ GetCurrentProcessId()) >> 16;
        construct(&first_of_library, &last_of_library);
        __dyn_tls_on_demand_init();
    }
    int succeeded = DllMain(module, reason, reserved);
    while (reason == PROCESS_DETACH && n_exit_actions > 0) {
        exit_actions[--n_exit_actions]();
    }
    return succeeded;
}

/* In assembly, because their callers expect every register to be kept. Interrupt 0x29 is __fastfail. */
__asm__(".text\n"
        ".globl __security_check_cookie, __report_rangecheckfailure, jump_unguarded\n"
        "__security_check_cookie: cmpq __security_cookie(%rip), %rcx; jne 1f; ret\n"
        "1: movl $2, %ecx; int $0x29\n"
        "__report_rangecheckfailure: movl $8, %ecx; int $0x29\n"
        "jump_unguarded: jmp *%rax\n");
void jump_unguarded(void);
const action __guard_dispatch_icall_fptr = jump_unguarded;

/* ExceptionContinueSearch: cookies are not checked while unwinding. */
int __GSHandlerCheck(void)
{
    return 1;
}

/* std::nothrow, and the forms of new, new[], delete and delete[] that the runtime calls, by their C++ names. */
const char nothrow __asm__("?nothrow@std@@3Unothrow_t@1@B") = 0;
void *new_object(size_t size) __asm__("??2@YAPEAX_KAEBUnothrow_t@std@@@Z");
void *new_array(size_t size) __asm__("??_U@YAPEAX_KAEBUnothrow_t@std@@@Z");
void delete_object(void *block) __asm__("??3@YAXPEAX_K@Z");
void delete_array(void *block) __asm__("??_V@YAXPEAX@Z");

void *new_object(size_t size)
{
    return malloc(size ? size : 1);
}

void *new_array(size_t size)
{
    return new_object(size);
}

void delete_object(void *block)
{
    free(block);
}

void delete_array(void *block)
{
    free(block);
}
#endif

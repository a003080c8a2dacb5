#include "loader.h"

#ifdef _WIN32
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

enum { LONGEST_PATH = 4096, SAVES_AVX = 1 << 2 };

/* The runtime asks Windows as well as the processor. There is no 512-bit build here: Wine cannot run one to test it. */
int system_vector_bits(void)
{
    typedef DWORD64(WINAPI * query)(void);
    query enabled = (query)find_in_build(GetModuleHandleW(L"kernel32.dll"), "GetEnabledXStateFeatures");
    return enabled != NULL && (enabled() & SAVES_AVX) ? 256 : 128;
}

void *open_build(int bits, char *reason, size_t size)
{
    const DWORD by_address = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    wchar_t path[LONGEST_PATH + 32] = L"";
    HMODULE loader, build = NULL;
    if (GetModuleHandleExW(by_address, (const wchar_t *)(void *)open_build, &loader) &&
        GetModuleFileNameW(loader, path, LONGEST_PATH) < LONGEST_PATH && wcsrchr(path, L'\\') != NULL) {
        wcscpy(wcsrchr(path, L'\\') + 1, bits == 256 ? L"renyi-256.dll" : L"renyi-128.dll");
        build = LoadLibraryW(path);
    }
    if (build == NULL) {
        snprintf(reason, size, "librenyi could not be loaded: renyi-%d.dll, beside renyi.dll, gave Windows error %lu", bits,
                 GetLastError());
    }
    return build;
}

void *find_in_build(void *build, const char *name)
{
    return (void *)GetProcAddress(build, name);
}
#endif

/* Settings for other .NET programs must not reach this runtime: some, such as DOTNET_GCHeapHardLimit, end the process.
 * The linker takes these definitions before kernel32's. Like start.c, this is part of the cross build only. */
#ifdef _WIN32
typedef unsigned short wchar_t;
typedef unsigned long DWORD;
typedef DWORD (*reader)(const wchar_t *name, wchar_t *value, DWORD size);

__declspec(dllimport) void *GetModuleHandleW(const wchar_t *name);
__declspec(dllimport) reader GetProcAddress(void *module, const char *name);
__declspec(dllimport) void SetLastError(DWORD error);
__declspec(dllimport) int wcscmp(const wchar_t *a, const wchar_t *b);
__declspec(dllimport) int wcsncmp(const wchar_t *a, const wchar_t *b, unsigned long long most);

enum { ERROR_ENVVAR_NOT_FOUND = 203, PREFIX_LENGTH = sizeof "DOTNET_" - 1 };

DWORD GetEnvironmentVariableW(const wchar_t *name, wchar_t *value, DWORD size)
{
    if (wcsncmp(name, L"DOTNET_", PREFIX_LENGTH) == 0 && wcscmp(name, L"DOTNET_PROCESSOR_COUNT") != 0) {
        SetLastError(ERROR_ENVVAR_NOT_FOUND);
        return 0;
    }
    return GetProcAddress(GetModuleHandleW(L"kernel32.dll"), "GetEnvironmentVariableW")(name, value, size);
}

const reader __imp_GetEnvironmentVariableW = GetEnvironmentVariableW;
#endif

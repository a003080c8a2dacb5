/* As much of mmap as the harness needs for its guard pages. */
#include <stddef.h>

__declspec(dllimport) void *VirtualAlloc(void *address, size_t size, unsigned long kind, unsigned long protection);

enum { PROT_NONE, PROT_READ, PROT_WRITE, MAP_PRIVATE, MAP_ANONYMOUS, _SC_PAGESIZE };
enum { COMMIT = 0x1000, RESERVE = 0x2000, NO_ACCESS = 1, READ_AND_WRITE = 4 };

#define MAP_FAILED NULL
#define sysconf(name) 4096
#define mmap(address, size, ...) VirtualAlloc(NULL, size, RESERVE, NO_ACCESS)
#define mprotect(address, size, how) ((size) > 0 && VirtualAlloc(address, size, COMMIT, READ_AND_WRITE) == NULL)

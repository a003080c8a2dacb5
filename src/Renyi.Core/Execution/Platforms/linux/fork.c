/* Lets the runtime work in a forked child that starts threads.
 *
 * The runtime keeps a list of the threads that have called it, and each node is a thread-local variable. A child
 * inherits the list but not the threads, and glibc hands their stacks and thread-local storage to new threads. That
 * wipes the nodes, and the next garbage collection hangs. It would not do for the library to start no threads in a
 * child, since the host's own threads get those stacks too. */
#define _GNU_SOURCE
#include <link.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#pragma GCC visibility push(hidden)

/* PalStartFinalizerThread: the one thread that would outlive a call. Finalizers.cs does its work instead. */
bool __wrap__Z23PalStartFinalizerThreadPFjPvES_(void *body, void *argument)
{
    (void)body;
    (void)argument;
    return true;
}

/* The library's thread-local variables, moved to the heap. In a child, those of the threads left behind stay intact,
 * and look to the runtime like those of any thread that is between calls. */
typedef struct {
    int exit_rounds;
    bool is_spare;
    _Alignas(64) char variables[];
} locals;

extern const ElfW(Ehdr) __ehdr_start;
static const ElfW(Phdr) *image;
static pthread_key_t key;

/* The runtime's own destructor needs the variables, and may run after this one in the first round. */
static void free_in_second_round(void *block)
{
    if (((locals *)block)->exit_rounds++ == 0)
        pthread_setspecific(key, block);
    else if (!((locals *)block)->is_spare)
        free(block);
}

static char *in_library(size_t offset)
{
    return (char *)((size_t)&__ehdr_start + offset);
}

static const ElfW(Phdr) *segment(ElfW(Word) type)
{
    const ElfW(Phdr) *found = (const ElfW(Phdr) *)in_library(__ehdr_start.e_phoff);
    while (found->p_type != type)
        found++;
    return found;
}

__attribute__((constructor(101))) static void prepare(void)
{
    image = segment(PT_TLS);
    if (pthread_key_create(&key, free_in_second_round) != 0)
        abort();
}

/* For threads whose first call finds no memory, so that the call can go on to report it. They are not used again. */
static void *spare_block(size_t size)
{
    static _Alignas(locals) char spares[256][512];
    static _Atomic size_t taken;
    size_t next = taken++;
    return size <= sizeof *spares && next < sizeof spares / sizeof *spares ? spares[next] : NULL;
}

/* Like glibc's own version, it has no way to report a failure, and on x86-64 its callers may not have aligned the stack. */
#ifdef __x86_64__
__attribute__((force_align_arg_pointer))
#endif
__attribute__((noinline)) static locals *new_locals(void)
{
    void *block;
    size_t size = sizeof(locals) + image->p_memsz;
    bool is_spare = posix_memalign(&block, _Alignof(locals), size) != 0;
    if (is_spare)
        block = spare_block(size);
    if (!block || pthread_setspecific(key, block) != 0)
        abort();
    locals *fresh = memset(block, 0, size);
    fresh->is_spare = is_spare;
    memcpy(fresh->variables, in_library(image->p_vaddr), image->p_filesz);
    return fresh;
}

void *__wrap___tls_get_addr(const size_t module_and_offset[2])
{
    locals *mine = pthread_getspecific(key);
    return (mine ? mine : new_locals())->variables + module_and_offset[1];
}

#ifdef __aarch64__
/* Here code calls no __tls_get_addr, but the first word of a descriptor, whose second word we set to the offset. That
 * function must keep every register, and return the variable's distance from the thread pointer. */
void find_variable(void);
#define EACH_REGISTER(move)                                                                           \
    ".irp n,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,30\n" move " x\\n, [sp, #512 + 8 * \\n]\n.endr\n" \
    ".irp n,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31\n"  \
    move " q\\n, [sp, #16 * \\n]\n.endr\n"
__asm__(".pushsection .text\n.p2align 2\nfind_variable:\n"
        "hint #34\n" /* bti c, spelt for any assembler. */
        "sub sp, sp, #768\n" EACH_REGISTER("str")
        "bl __wrap___tls_get_addr\n"
        "mrs x1, tpidr_el0\n"
        "sub x0, x0, x1\n" EACH_REGISTER("ldr")
        "add sp, sp, #768\n"
        "ret\n.popsection");

static size_t dynamic_entry(ElfW(Sxword) tag)
{
    const ElfW(Dyn) *entry = _DYNAMIC;
    while (entry->d_tag != tag && entry->d_tag != DT_NULL)
        entry++;
    return entry->d_un.d_val;
}

static void redirect(ElfW(Sxword) table_tag, ElfW(Sxword) size_tag)
{
    const ElfW(Rela) *table = (const ElfW(Rela) *)dynamic_entry(table_tag);
    for (size_t i = 0; i < dynamic_entry(size_tag) / sizeof *table; i++)
        if (table[i].r_info == ELF64_R_INFO(0, R_AARCH64_TLSDESC))
            memcpy(in_library(table[i].r_offset), (size_t[]){(size_t)find_variable, table[i].r_addend}, 2 * sizeof(size_t));
}

/* The descriptors lie in the pages that the loader has just made read-only. GNU ld lists them in one table, lld in the other. */
__attribute__((constructor(102))) static void redirect_descriptors(void)
{
    const ElfW(Phdr) *sealed = segment(PT_GNU_RELRO);
    size_t whole_pages = -(size_t)getpagesize(), start = sealed->p_vaddr & whole_pages;
    size_t length = ((sealed->p_vaddr + sealed->p_memsz) & whole_pages) - start;
    if (mprotect(in_library(start), length, PROT_READ | PROT_WRITE) != 0)
        return;
    redirect(DT_JMPREL, DT_PLTRELSZ);
    redirect(DT_RELA, DT_RELASZ);
    mprotect(in_library(start), length, PROT_READ);
}
#endif

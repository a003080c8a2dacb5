/* Linked to a program of tests/c, this writes the final contents of all its buffers to the file dump.bin. Every result
 * of the library lies in one of them, so two platforms can be compared on whatever the cases call. */
#include <stdio.h>
#include <stdlib.h>

void *__real_exact(size_t size);

typedef struct block {
    struct block *earlier;
    void *memory;
    size_t size;
} block;

static block *latest;

void *__wrap_exact(size_t size)
{
    block *added = malloc(sizeof *added);
    *added = (block){latest, __real_exact(size), size};
    latest = added;
    return added->memory;
}

__attribute__((destructor)) static void dump(void)
{
    FILE *file = fopen("dump.bin", "wb");
    for (const block *each = latest; each != NULL; each = each->earlier)
        fwrite(each->memory, sizeof(double), each->size / sizeof(double), file);
    fclose(file);
}

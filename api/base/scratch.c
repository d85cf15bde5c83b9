#include "base/scratch.h"

typedef struct scratch_block {
    struct scratch_block *next;
    size_t size;
    double contents[];
} scratch_block;

void *scratch_allocate(scratch *memory, size_t bytes, problem *error) {
    scratch_block *block = account_allocate(memory->account, sizeof *block + bytes);
    if (!block) {
        fail_for_memory(memory->account, error);
        return NULL;
    }
    *block = (scratch_block){memory->blocks, sizeof *block + bytes};
    memory->blocks = block;
    return block->contents;
}

void scratch_release(scratch *memory) {
    while (memory->blocks) {
        scratch_block *block = memory->blocks;
        memory->blocks = block->next;
        account_free(memory->account, block, block->size);
    }
}

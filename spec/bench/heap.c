/* Counts a process's allocations. It is both preloaded and required, as `bench.heap`. */
#include <lauxlib.h>
#include <malloc.h>
#include <stdatomic.h>

#define EXPORT __attribute__((visibility("default")))

/* glibc's own allocator, under the names that it keeps for this purpose. */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);

/* Global, since malloc carries no context. */
static atomic_ulong allocations;

EXPORT void *malloc(size_t size) {
    allocations++;
    return __libc_malloc(size);
}

EXPORT void *calloc(size_t count, size_t size) {
    allocations++;
    return __libc_calloc(count, size);
}

EXPORT void *realloc(void *block, size_t size) {
    allocations++;
    return __libc_realloc(block, size);
}

/* Returns the number of allocations so far, and the bytes in use. Lua's own are among both. */
static int heap(lua_State *L) {
    struct mallinfo2 usage = mallinfo2();
    size_t bytes = usage.uordblks + usage.hblkhd;
    lua_pushinteger(L, (lua_Integer)allocations);
    lua_pushinteger(L, (lua_Integer)bytes);
    return 2;
}

EXPORT int luaopen_bench_heap(lua_State *L) {
    lua_pushcfunction(L, heap);
    return 1;
}

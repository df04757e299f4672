/* Runs a Lua script with what plain Lua lacks for testing lifetimes: an allocator that fails on
 * request, and fork. Then says how many threads and descriptors lua_close has left behind. */
#include <dirent.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <lauxlib.h>
#include <lualib.h>

enum { UNLIMITED = -1 };

static void *allocate(void *context, void *block, size_t old_size, size_t size) {
    lua_Integer *allowed = context;
    if (size == 0) {
        free(block);
        return NULL;
    }
    if (*allowed != UNLIMITED && (!block || size > old_size)) {
        if (*allowed == 0) {
            return NULL;
        }
        --*allowed;
    }
    return realloc(block, size);
}

/* with_allocations(n, f): as pcall(f), with every allocation after the first n failing. */
static int with_allocations(lua_State *L) {
    void *allowed;
    lua_getallocf(L, &allowed);
    *(lua_Integer *)allowed = luaL_checkinteger(L, 1);
    int status = lua_pcall(L, 0, 1, 0);
    *(lua_Integer *)allowed = UNLIMITED;
    lua_pushboolean(L, status == LUA_OK);
    lua_insert(L, -2);
    return 2;
}

/* in_child(f): runs f in a forked child, which then closes the state. Gives its wait status. */
static int in_child(lua_State *L) {
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        int status = lua_pcall(L, 0, 0, 0);
        if (status != LUA_OK) {
            puts(lua_tostring(L, -1));
        }
        lua_close(L);
        fflush(stdout);
        _exit(status);
    }
    int status = -1;
    waitpid(child, &status, 0);
    lua_pushinteger(L, status);
    return 1;
}

static int count_entries(const char *path) {
    DIR *folder = opendir(path);
    int count = 0;
    while (folder && readdir(folder)) {
        count++;
    }
    if (folder) {
        closedir(folder);
    }
    return count;
}

static int count_workers(void) {
    DIR *tasks = opendir("/proc/self/task");
    int count = 0;
    for (const struct dirent *task; tasks && (task = readdir(tasks));) {
        char path[300], name[8] = "";
        snprintf(path, sizeof path, "/proc/self/task/%s/comm", task->d_name);
        FILE *file = fopen(path, "r");
        if (file) {
            count += fgets(name, sizeof name, file) && strcmp(name, "lcd\n") == 0;
            fclose(file);
        }
    }
    if (tasks) {
        closedir(tasks);
    }
    return count;
}

int main(int count, char **arguments) {
    lua_Integer allowed = UNLIMITED;
    int descriptors = count_entries("/proc/self/fd");
    lua_State *L = lua_newstate(allocate, &allowed);
    luaL_openlibs(L);
    lua_register(L, "with_allocations", with_allocations);
    lua_register(L, "in_child", in_child);
    bool succeeded = count == 2 && luaL_dofile(L, arguments[1]) == LUA_OK;
    if (!succeeded) {
        puts(luaL_tolstring(L, -1, NULL));
    }
    lua_close(L);
    usleep(200000); /* a joined thread stays listed for a moment */
    printf("left: %d threads, %d descriptors\n", count_workers(),
           count_entries("/proc/self/fd") - descriptors);
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}

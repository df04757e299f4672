#include "files.h"

#include <errno.h>
#include <lauxlib.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A folder that cannot be made shows as the failure to make the file in it. */
static void make_folders(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0777);
        *slash = '/';
    }
}

/* Gives a new file the owner and mode of the one that it replaces, or the usual ones. */
static bool set_permissions(int fd, const struct stat *old) {
    if (!old) {
        mode_t mask = umask(0);
        umask(mask);
        return fchmod(fd, 0666 & ~mask) == 0;
    }
    bool owned = fchown(fd, old->st_uid, old->st_gid) == 0 || errno == EPERM;
    return owned && fchmod(fd, old->st_mode & 0777) == 0;
}

static bool write_all(int fd, const char *text, size_t left) {
    while (left > 0) {
        ssize_t written = write(fd, text, left);
        if (written < 0) {
            return false;
        }
        text += written;
        left -= (size_t)written;
    }
    return fsync(fd) == 0;
}

/* Returns 0 or an errno. */
static int write_beside(const char *path, const char *text, size_t length) {
    char temporary[PATH_MAX];
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        return S_ISDIR(old.st_mode) ? EISDIR : ENOTSUP;
    }
    if (snprintf(temporary, sizeof temporary, "%s.XXXXXX", path) >= (int)sizeof temporary) {
        return ENAMETOOLONG;
    }
    make_folders(temporary);
    int fd = mkstemp(temporary);
    if (fd < 0) {
        return errno;
    }
    bool done = set_permissions(fd, exists ? &old : NULL) && write_all(fd, text, length) &&
                rename(temporary, path) == 0;
    int problem = done ? 0 : errno;
    close(fd);
    if (!done) {
        unlink(temporary);
    }
    return problem;
}

/* replace_file(path, text): true, or nil and a message. A symbolic link stays one. */
static int replace_file(lua_State *L) {
    char resolved[PATH_MAX];
    size_t length;
    const char *path = luaL_checkstring(L, 1), *text = luaL_checklstring(L, 2, &length);
    /* Signals wait, so that Ctrl-C leaves no temporary file behind. */
    sigset_t all, saved;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &saved);
    int problem = write_beside(realpath(path, resolved) ? resolved : path, text, length);
    pthread_sigmask(SIG_SETMASK, &saved, NULL);
    errno = problem;
    return luaL_fileresult(L, problem == 0, path);
}

void cli_bind_files(lua_State *L) {
    lua_pushcfunction(L, replace_file);
    lua_setfield(L, -2, "replace_file");
}

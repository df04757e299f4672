#include "editor.h"

#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "type.h"

#define EDITOR_TYPE "lcd_cli.editor"

enum { HISTORY_LINES = 1000 };

/* The stack of editor:read. */
enum { PROMPT_INDEX = 2, COMPLETER_INDEX, MATCHES_INDEX };

struct editor {
    /* Readline's callbacks take no context, but it keeps a pointer to the program's name. That
     * comes first here, so the pointer leads back to the editor. */
    char name[sizeof "lcdctl"];
    lua_State *reading;
    char *(*read_line)(const char *prompt);
    void (*add_history)(const char *line);
    void (*stifle_history)(int most);
    int (*read_history)(const char *path);
    int (*write_history)(const char *path);
    char *line; /* kept here, so that an error in Lua cannot lose it */
};

static bool find(const char *name, void *function) {
    void *symbol = dlsym(RTLD_DEFAULT, name);
    memcpy(function, &symbol, sizeof symbol);
    return symbol != NULL;
}

/* Readline's own reader waits on after Ctrl-C. This one gives up the line. */
static int read_key(FILE *stream) {
    int (*pending_signal)(void);
    void (*handle_signals)(void);
    unsigned char key;
    ssize_t length;
    while ((length = read(fileno(stream), &key, 1)) < 0 && errno == EINTR &&
           find("rl_pending_signal", &pending_signal) &&
           find("rl_check_signals", &handle_signals)) {
        bool interrupted = pending_signal() == SIGINT;
        handle_signals();
        if (interrupted) {
            break;
        }
    }
    return length == 1 ? key : EOF;
}

static int call_completer(lua_State *L) {
    lua_pushstring(L, lua_touserdata(L, 2));
    lua_replace(L, 2);
    lua_call(L, 1, 1);
    return 1;
}

/* Readline asks for one match after another, counting from 0, and frees each. */
static char *next_match(const char *word, int count) {
    const struct editor *editor = *(struct editor **)dlsym(RTLD_DEFAULT, "rl_readline_name");
    lua_State *L = editor->reading;
    *(int *)dlsym(RTLD_DEFAULT, "rl_completion_append_character") = '\0';
    if (count == 0) {
        lua_settop(L, COMPLETER_INDEX);
        lua_pushcfunction(L, call_completer);
        lua_pushvalue(L, COMPLETER_INDEX);
        lua_pushlightuserdata(L, (void *)word);
        lua_pcall(L, 2, 1, 0); /* an error must not unwind through readline */
    }
    lua_settop(L, MATCHES_INDEX);
    bool found =
        lua_istable(L, MATCHES_INDEX) && lua_rawgeti(L, MATCHES_INDEX, count + 1) == LUA_TSTRING;
    return found ? strdup(lua_tostring(L, -1)) : NULL;
}

static bool set_up_completion(void) {
    char *(**matcher)(const char *, int) = dlsym(RTLD_DEFAULT, "rl_completion_entry_function");
    const char **breaks = dlsym(RTLD_DEFAULT, "rl_completer_word_break_characters");
    if (!matcher || !breaks || !dlsym(RTLD_DEFAULT, "rl_readline_name") ||
        !dlsym(RTLD_DEFAULT, "rl_completion_append_character")) {
        return false;
    }
    *matcher = next_match;
    *breaks = " \t\n\"'<>=;,|&~#^%+-*/()[]{}";
    return true;
}

static int release(lua_State *L) {
    struct editor *editor = luaL_checkudata(L, 1, EDITOR_TYPE);
    free(editor->line);
    editor->line = NULL;
    return 0;
}

/* editor([history file]): nil without the library. */
static int new_editor(lua_State *L) {
    const char *history = luaL_optstring(L, 1, NULL);
    struct editor *editor = lua_newuserdatauv(L, sizeof *editor, 0);
    *editor = (struct editor){.name = "lcdctl"};
    luaL_setmetatable(L, EDITOR_TYPE);
    if (!dlopen("libreadline.so.8", RTLD_NOW | RTLD_GLOBAL)) {
        return 0;
    }
    int (**key_reader)(FILE *) = dlsym(RTLD_DEFAULT, "rl_getc_function");
    if (!key_reader || !set_up_completion() || !find("readline", &editor->read_line) ||
        !find("add_history", &editor->add_history) ||
        !find("stifle_history", &editor->stifle_history) ||
        !find("read_history", &editor->read_history) ||
        !find("write_history", &editor->write_history)) {
        return 0;
    }
    *key_reader = read_key;
    editor->stifle_history(HISTORY_LINES);
    if (history) {
        editor->read_history(history);
    }
    return 1;
}

/* editor:read(prompt, completer): a line, or nil at the end. On Tab, completer(word) lists the
 * words that begin so. */
static int read_line(lua_State *L) {
    struct editor *editor = luaL_checkudata(L, 1, EDITOR_TYPE);
    const char *prompt = luaL_checkstring(L, PROMPT_INDEX);
    luaL_checktype(L, COMPLETER_INDEX, LUA_TFUNCTION);
    const char **name = dlsym(RTLD_DEFAULT, "rl_readline_name"), *usual_name = *name;
    free(editor->line);
    editor->reading = L;
    *name = editor->name;
    editor->line = editor->read_line(prompt);
    *name = usual_name;
    lua_pushstring(L, editor->line);
    return 1;
}

/* editor:remember(line [, history file]) */
static int remember(lua_State *L) {
    const struct editor *editor = luaL_checkudata(L, 1, EDITOR_TYPE);
    const char *line = luaL_checkstring(L, 2), *history = luaL_optstring(L, 3, NULL);
    editor->add_history(line);
    if (history) {
        editor->write_history(history);
    }
    return 0;
}

void cli_bind_editor(lua_State *L) {
    static const luaL_Reg methods[] = {{"read", read_line}, {"remember", remember}, {NULL, NULL}};
    cli_define_type(L, EDITOR_TYPE, methods, release);
    lua_pushcfunction(L, new_editor);
    lua_setfield(L, -2, "editor");
}

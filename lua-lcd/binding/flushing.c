/* The methods that flush and wait, and the module's clock. */
#include "base/clock.h"
#include "display.h"
#include "waiting.h"

/* The interpreter answers Ctrl-C by setting a hook, so a long wait comes up for it this often. */
#define WAIT_SLICE (50 * LCD_MS)

static uint64_t slice_end(uint64_t deadline) {
    uint64_t end = lcd_clock_now() + WAIT_SLICE;
    return end < deadline ? end : deadline;
}

static int flush_with(lua_State *L, enum lcd_effort effort) {
    struct lcd_error error;
    return lcd_push_result(L, lcd_display_flush(lcd_check_display(L, 1), effort, &error), &error);
}

static int display_flush(lua_State *L) {
    return flush_with(L, LCD_SEND_CHANGES);
}

static int display_refresh(lua_State *L) {
    return flush_with(L, LCD_REPAINT);
}

static int ask_worker(lua_State *L, bool (*ask)(struct lcd_display *, struct lcd_error *)) {
    struct lcd_error error;
    if (!ask(lcd_check_display(L, 1), &error)) {
        return lcd_push_failure(L, &error);
    }
    lua_settop(L, 1);
    return 1;
}

static int display_flush_async(lua_State *L) {
    return ask_worker(L, lcd_display_flush_async);
}

static int display_refresh_async(lua_State *L) {
    return ask_worker(L, lcd_display_refresh_async);
}

static int display_busy(lua_State *L) {
    lua_pushboolean(L, lcd_display_busy(lcd_check_display(L, 1)));
    return 1;
}

static int display_wait(lua_State *L) {
    lcd_check_display(L, 1);
    uint64_t deadline = lua_isnoneornil(L, 2) ? UINT64_MAX : lcd_check_deadline(L, 2);
    for (;; lcd_run_hook(L)) {
        struct lcd_error error;
        uint64_t end = slice_end(deadline);
        enum lcd_wait result = lcd_display_wait(lcd_check_display(L, 1), end, &error);
        if (result != LCD_WAIT_TIMEOUT) {
            return lcd_push_result(L, result == LCD_WAIT_DONE, &error);
        }
        if (end == deadline) {
            luaL_pushfail(L);
            lua_pushliteral(L, "timeout");
            return 2;
        }
    }
}

static int display_pollfd(lua_State *L) {
    lua_pushinteger(L, lcd_check_display(L, 1)->idle_fd);
    return 1;
}

static int display_events(lua_State *L) {
    lcd_check_display(L, 1);
    lua_pushliteral(L, "r");
    return 1;
}

static int display_timeout(lua_State *L) {
    lcd_check_display(L, 1);
    lua_pushnil(L);
    return 1;
}

static void set_count(lua_State *L, const char *name, uint64_t count) {
    lua_pushinteger(L, (lua_Integer)count);
    lua_setfield(L, -2, name);
}

static int display_stats(lua_State *L) {
    struct lcd_display *display = lcd_check_display(L, 1);
    struct lcd_stats stats = lcd_display_stats(display);
    uint64_t substituted = display->frame.pen.substituted + stats.counts.stand_ins;
    lua_newtable(L);
    set_count(L, "flushes", stats.flushes);
    set_count(L, "replaced", stats.replaced);
    set_count(L, "bytes", stats.counts.bytes);
    set_count(L, "syscalls", stats.counts.calls);
    set_count(L, "errors", stats.counts.errors);
    set_count(L, "recoveries", stats.counts.recoveries);
    set_count(L, "substituted", substituted);
    return 1;
}

const luaL_Reg lcd_flushing_methods[] = {
    {"flush", display_flush},
    {"refresh", display_refresh},
    {"flush_async", display_flush_async},
    {"refresh_async", display_refresh_async},
    {"busy", display_busy},
    {"wait", display_wait},
    {"pollfd", display_pollfd},
    {"events", display_events},
    {"timeout", display_timeout},
    {"stats", display_stats},
    {NULL, NULL},
};

static int module_now(lua_State *L) {
    lua_pushnumber(L, (double)lcd_clock_now() / 1e9);
    return 1;
}

/* A signal ends the sleep for long enough to run the hook. */
static int module_sleep(lua_State *L) {
    uint64_t deadline = lcd_check_deadline(L, 1);
    struct timespec until = lcd_clock_timespec(deadline);
    while (lcd_clock_now() < deadline) {
        lcd_run_hook(L);
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
    }
    return 0;
}

const luaL_Reg lcd_time_functions[] = {{"now", module_now}, {"sleep", module_sleep}, {NULL, NULL}};

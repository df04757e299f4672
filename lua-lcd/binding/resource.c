/* Lua gives no finalizer to an object made while the state closes, so what another object's __gc
 * opens would keep its thread, devices and memory. A list of all that is held is finalized after
 * every younger object, and releases what is left. */
#include "binding.h"

struct holdings {
    struct lcd_resource *first;
    bool closed;
};

static const char registry_key = 0;

void lcd_hold(lua_State *L, struct lcd_resource *resource, void (*release)(struct lcd_resource *)) {
    lua_rawgetp(L, LUA_REGISTRYINDEX, &registry_key);
    struct holdings *holdings = lua_touserdata(L, -1);
    lua_pop(L, 1);
    if (holdings->closed) {
        luaL_error(L, "cannot open anything: the Lua state is closing");
    }
    *resource = (struct lcd_resource){holdings->first, &holdings->first, release};
    if (holdings->first) {
        holdings->first->link = &resource->next;
    }
    holdings->first = resource;
}

void lcd_release(struct lcd_resource *resource) {
    if (!resource->link) {
        return;
    }
    *resource->link = resource->next;
    if (resource->next) {
        resource->next->link = resource->link;
    }
    resource->link = NULL;
    resource->release(resource);
}

static int release_all(lua_State *L) {
    struct holdings *holdings = lua_touserdata(L, 1);
    holdings->closed = true;
    while (holdings->first) {
        lcd_release(holdings->first);
    }
    return 0;
}

void lcd_bind_resources(lua_State *L) {
    if (lua_rawgetp(L, LUA_REGISTRYINDEX, &registry_key) == LUA_TNIL) {
        *(struct holdings *)lua_newuserdatauv(L, sizeof(struct holdings), 0) = (struct holdings){0};
        lua_newtable(L);
        lua_pushcfunction(L, release_all);
        lua_setfield(L, -2, "__gc");
        lua_setmetatable(L, -2);
        lua_rawsetp(L, LUA_REGISTRYINDEX, &registry_key);
    }
    lua_pop(L, 1);
}

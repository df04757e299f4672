#include "base/library.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>

bool lcd_library_load(const struct lcd_library *library, void *functions, struct lcd_error *error) {
    void *handle = dlopen(library->file, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    bool found = handle != NULL;
    for (size_t i = 0; found && library->names[i]; i++) {
        void *function = dlsym(handle, library->names[i]);
        memcpy((char *)functions + i * sizeof function, &function, sizeof function);
        found = function != NULL;
    }
    if (!found) {
        lcd_fail(error, ENOTSUP, "%s: install %s", dlerror(), library->package);
    }
    if (handle) {
        dlclose(handle);
    }
    return found;
}

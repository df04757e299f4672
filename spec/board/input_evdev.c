/* The event devices in /dev/input, after drivers/input/evdev.c. */
#undef _FORTIFY_SOURCE

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "input_wire.h"
#include "inputs.h"

static bool describe(int descriptor, struct input_device *device) {
    struct stat status;
    return kernel.board && fstat(descriptor, &status) == 0 && S_ISFIFO(status.st_mode) &&
           status.st_dev == kernel.board->file_system &&
           transfer_device(device_path(kernel.folder, status.st_ino).text, device, false);
}

ssize_t input_read(int descriptor, void *bytes, size_t length) {
    struct input_device device;
    ssize_t result = REAL(read)(descriptor, bytes, length);
    if (result == 0 && describe(descriptor, &device)) {
        errno = ENODEV;
        return -1;
    }
    return result;
}

static int give(unsigned request, void *argument, const void *bytes, size_t length) {
    length = length < _IOC_SIZE(request) ? length : _IOC_SIZE(request);
    memset(argument, 0, _IOC_SIZE(request));
    memcpy(argument, bytes, length);
    return (int)length;
}

int input_ioctl(int descriptor, unsigned request, void *argument) {
    struct input_device device;
    if (!describe(descriptor, &device)) {
        return -ENOTTY;
    }
    unsigned number = _IOC_NR(request), type = number - _IOC_NR(EVIOCGBIT(0, 0));
    if (type < EV_CNT) {
        return give(request, argument, device.codes[type], sizeof device.codes[type]);
    }
    switch (number) {
    case _IOC_NR(EVIOCGNAME(0)):
        return give(request, argument, device.name, strlen(device.name) + 1);
    case _IOC_NR(EVIOCGKEY(0)):
        return give(request, argument, device.down, sizeof device.down);
    case _IOC_NR(EVIOCGABS(ABS_X)):
        return give(request, argument, &device.axis, sizeof device.axis);
    case _IOC_NR(EVIOCGRAB):
        return device.taken ? -EBUSY : 0;
    default:
        /* The device has no identity, lights, switches or properties to tell of. */
        return _IOC_DIR(request) == _IOC_READ ? give(request, argument, "", 0) : -EINVAL;
    }
}

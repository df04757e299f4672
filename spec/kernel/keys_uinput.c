/* keys_uinput NAME: an input device with keys and a relative axis, for as long as standard input
 * is open. Each line there is an event: its type, code and value. */
#include <fcntl.h>
#include <linux/uinput.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

static void must(int succeeded) {
    if (!succeeded) {
        perror("/dev/uinput");
        exit(EXIT_FAILURE);
    }
}

int main(int count, char **arguments) {
    struct uinput_setup setup = {.id.bustype = BUS_VIRTUAL};
    snprintf(setup.name, sizeof setup.name, "%s", arguments[count - 1]);
    int device = open("/dev/uinput", O_WRONLY | O_CLOEXEC);
    must(device >= 0 && ioctl(device, UI_SET_EVBIT, EV_KEY) == 0 &&
         ioctl(device, UI_SET_EVBIT, EV_REL) == 0 && ioctl(device, UI_SET_RELBIT, REL_X) == 0);
    for (int key = KEY_ESC; key <= KEY_BACK; key++) {
        must(ioctl(device, UI_SET_KEYBIT, key) == 0);
    }
    must(ioctl(device, UI_DEV_SETUP, &setup) == 0 && ioctl(device, UI_DEV_CREATE) == 0);

    for (char line[64]; fgets(line, sizeof line, stdin);) {
        struct input_event report[2] = {0}; /* the second is SYN_REPORT */
        char *rest = line;
        report->type = (__u16)strtol(rest, &rest, 10);
        report->code = (__u16)strtol(rest, &rest, 10);
        report->value = (__s32)strtol(rest, &rest, 10);
        must(write(device, report, sizeof report) == sizeof report);
    }
    return EXIT_SUCCESS;
}

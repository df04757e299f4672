"""Shows each line of standard input through luma.lcd: `rows` or `bars`, then fields after tabs."""

import sys

from luma.core.interface.serial import pcf8574
from luma.core.render import canvas
from luma.lcd.device import hd44780

CELL_WIDTH = 5

device = hd44780(pcf8574(port=1, address=0x27), width=20, height=4)
device.persist = True
for line in sys.stdin:
    kind, *fields = line.rstrip("\n").split("\t")
    if kind == "rows":
        device.text = "\n".join(fields)
        continue
    with canvas(device) as draw:
        for column, dots in enumerate(map(int, fields)):
            left = column * CELL_WIDTH
            box = (left, device.height - dots, left + CELL_WIDTH - 1, device.height - 1)
            draw.rectangle(box, fill="white")

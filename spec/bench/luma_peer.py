"""Shows each line of standard input, its rows parted by tabs, through luma.lcd."""

import sys

from luma.core.interface.serial import pcf8574
from luma.lcd.device import hd44780

device = hd44780(pcf8574(port=1, address=0x27), width=20, height=4)
device.persist = True
for line in sys.stdin:
    device.text = line.rstrip("\n").replace("\t", "\n")

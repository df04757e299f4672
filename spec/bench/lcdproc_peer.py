"""Shows each line of standard input, its rows parted by tabs, through an LCDd of its own."""

import glob
import os
import pwd
import socket
import subprocess
import sys
import tempfile
import time

LOOPBACK = "127.0.0.1"
ROWS = 4
CONFIGURATION = """
[server]
DriverPath={drivers}/
Driver=hd44780
Bind={host}
Port={port}
User={user}
Foreground=yes
ReportLevel=1
ServerScreen=blank
Heartbeat=off
Hello=" "

[hd44780]
ConnectionType=i2c
Device=/dev/i2c-1
Port=0x27
Size=20x4
Backlight=yes
i2c_line_RS=0x01
i2c_line_RW=0x02
i2c_line_EN=0x04
i2c_line_BL=0x08
i2c_line_D4=0x10
i2c_line_D5=0x20
i2c_line_D6=0x40
i2c_line_D7=0x80
"""


def connect(server, port):
    while server.poll() is None:
        try:
            return socket.create_connection((LOOPBACK, port))
        except ConnectionRefusedError:
            time.sleep(0.05)
    sys.exit("LCDd did not start:\n" + server.stderr.read())


def show_input(client):
    setup = ["hello", "screen_add s", "screen_set s -heartbeat off -priority foreground"]
    setup += [f"widget_add s row{row} string" for row in range(1, ROWS + 1)]
    client.sendall("".join(command + "\n" for command in setup).encode())
    for line in sys.stdin:
        rows = enumerate(line.rstrip("\n").split("\t"), 1)
        # In one piece, so that the server draws the frame in one pass.
        commands = "".join(f'widget_set s row{n} 1 {n} "{text}"\n' for n, text in rows)
        client.sendall(commands.encode())


def main():
    with socket.create_server((LOOPBACK, 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.NamedTemporaryFile("w") as configuration:
        configuration.write(
            CONFIGURATION.format(
                drivers=glob.glob("/usr/lib/*/lcdproc")[0],
                host=LOOPBACK,
                port=port,
                user=pwd.getpwuid(os.getuid()).pw_name,
            )
        )
        configuration.flush()
        command = ["/usr/sbin/LCDd", "-f", "-c", configuration.name]
        quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL}
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, **quiet) as server:
            try:
                with connect(server, port) as client:
                    show_input(client)
            finally:
                server.kill()


main()

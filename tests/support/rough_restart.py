"""Ends the newest `rough_bsf` if it is serving, and starts another with the same arguments."""

import os
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


if __name__ == "__main__":
    port, log = sys.argv[1:3]
    if is_listening(int(port)):
        os.kill(int(Path(f"{log}.pids").read_text().split()[-1]), signal.SIGKILL)
    while is_listening(int(port)):
        time.sleep(0.01)
    subprocess.Popen([sys.executable, "-m", "tests.support.rough_bsf", *sys.argv[1:]])

"""The simulated NFs as one that can die and be restarted in a moment, without a process of its own."""

import contextlib
import json
import select
import socket
import threading
import time

from conformance.simulator.application import Simulator
from conformance.target.demo_profile import demo_profile
from conformance.wire.serving import read_body, respond
from tests.support.commands import sbi
from tests.support.exchanges import built_in
from tests.support.servers import asgi_server

DIE, HANG = "die", "hang"


class FragileNf:
    """`trap(nf, text)` sees "METHOD path body". It returns None, DIE, HANG, or a status and a JSON body.

    `memory` is the trap's, and is emptied by a restart.
    """

    def __init__(self, folder, faults, trap, **options):
        self.folder, self.faults, self.trap, self.options = folder, faults, trap, options
        self.requests, self.lives, self.port = [], 0, 0
        self._sockets, self._lock, self._signal = [], threading.RLock(), folder / "restart"
        self.restart_command = ("sh", "-c", 'touch "$0"; while [ -e "$0" ]; do sleep 0.01; done', str(self._signal))
        # Each as its method, path and body.
        self.unanswered = set()

    def start(self):
        with self._lock:
            self.die()
            self.lives, self.memory = self.lives + 1, {}
            self.simulator = Simulator(built_in(), self.faults, **self.options)
            self.simulator.end_process = self.die
            listening = socket.create_server(("127.0.0.1", self.port))
            self.port, self._sockets = listening.getsockname()[1], [listening]
            self.url = f"http://127.0.0.1:{self.port}"
        threading.Thread(target=self._accept, args=[listening], daemon=True).start()

    def die(self):
        with self._lock:
            for each in self._sockets:
                with contextlib.suppress(OSError):
                    each.shutdown(socket.SHUT_RDWR)
                each.close()
            self._sockets = []

    def run(self, *patterns, restart=False, options=(), demo=False, **profile):
        settings = {"url": self.url, "recovery": {"wait": 30 if restart else 0, "settle": 0}, "nf": "bsf"}
        if demo:
            settings = demo_profile().model_dump(mode="json", exclude_defaults=True) | settings
        settings |= {"restart": self.restart_command} if restart else {}
        (self.folder / "profile.yaml").write_text(json.dumps(settings | profile))
        selection = [f"--case={pattern}" for pattern in patterns]
        arguments = ["run", "--profile", self.folder / "profile.yaml", "--seed=1", *selection, *options]
        return sbi(*arguments, out=self.folder / "out")

    def watch_for_restarts(self, ended):
        while not ended.is_set():
            if self._signal.exists():
                self.start()
                self._signal.unlink()
            time.sleep(0.01)

    def frame_screen(self):
        return self.simulator.frame_screen()

    async def __call__(self, scope, receive, send):
        body = await read_body(receive) or b""
        text = f"{scope['method']} {scope['path']} {body.decode(errors='replace')}"
        self.requests.append(text)
        sprung = self.trap(self, text)

        async def replay():
            given, pending[:] = pending[:], []
            return given[0] if given else await receive()

        async def answer(event):
            if not was_unanswered:
                self.unanswered.discard(text)
            await send(event)

        pending, was_unanswered = [{"type": "http.request", "body": body}], text in self.unanswered
        self.unanswered.add(text)
        if sprung == DIE:
            self.die()
        elif sprung == HANG:
            await receive()
        elif sprung:
            await respond(
                send, sprung[0], [("content-type", "application/problem+json")], json.dumps(sprung[1]).encode()
            )
        else:
            await self.simulator(scope, replay, answer)

    def _accept(self, listening):
        with contextlib.suppress(OSError):
            while True:
                near = listening.accept()[0]
                with self._lock:
                    self._sockets.append(near)
                    if listening not in self._sockets:
                        near.close()
                threading.Thread(target=self._relay, args=[near], daemon=True).start()

    def _relay(self, near):
        with contextlib.suppress(OSError, ValueError), near, socket.create_connection(self.inner) as far:
            for each in (near, far):
                each.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while True:
                for source in select.select([near, far], [], [])[0]:
                    if not (data := source.recv(65536)):
                        return
                    (far if source is near else near).sendall(data)


@contextlib.contextmanager
def fragile_nf(folder, *faults, trap=lambda nf, text: None, **options):
    """`options` are the simulator's."""
    nf, ended = FragileNf(folder, faults, trap, **options), threading.Event()
    with asgi_server(nf) as url:
        nf.inner = ("127.0.0.1", int(url.rpartition(":")[2]))
        nf.start()
        watcher = threading.Thread(target=nf.watch_for_restarts, args=[ended], daemon=True)
        watcher.start()
        try:
            yield nf
        finally:
            ended.set()
            watcher.join()
            nf.die()


def found(run, rule):
    """The findings of one rule, each with its case and its exchange."""
    return [
        (case, finding, case["exchanges"][finding["exchange"]])
        for case in run.cases
        for finding in case["findings"]
        if finding["rule"] == rule
    ]

"""The simulated NFs as a program that dies or hangs on requests which contain given text.

Arguments: PORT LOG, then any of die=TEXT, hang=TEXT, slow=SECONDS. TEXT is looked
for in "METHOD path body". Each request adds a line to LOG with the number of PDU-session bindings that are held.
"""

import asyncio
import os
import sys
from pathlib import Path

from conformance.simulator.application import Simulator
from conformance.spec.catalogue import Catalogue
from conformance.wire.serving import listen, read_body, serve_on


def main(port, log, *arguments):
    traps = dict(argument.split("=", 1) for argument in arguments)
    simulator, held = Simulator(Catalogue()), [0]

    async def application(scope, receive, send):
        body = await read_body(receive) or b""
        text = f"{scope['method']} {scope['path']} {body.decode(errors='replace')}"
        sprung = {name for name, needle in traps.items() if needle in text}

        async def replay():
            return {"type": "http.request", "body": body}

        async def count(event):
            if event["type"] == "http.response.start":
                change = (event["status"] == 201) - (event["status"] == 204 and scope["method"] == "DELETE")
                held[0] += change * ("/pcfBindings" in scope["path"])
                with Path(log).open("a") as file:
                    file.write(f"{scope['method']} {held[0]}\n")
                await asyncio.sleep(float(traps.get("slow", 0)) * (scope["method"] != "DELETE"))
            await send(event)

        if "die" in sprung:
            os._exit(1)
        if "hang" in sprung:
            await receive()
            return
        await simulator(scope, replay, count)

    with Path(f"{log}.pids").open("a") as file:
        file.write(f"{os.getpid()}\n")
    asyncio.run(serve_on(listen("127.0.0.1", int(port)), application, asyncio.Event().wait))


if __name__ == "__main__":
    main(*sys.argv[1:])

"""A real SMTP server on loopback."""

import asyncio
import email
import email.policy
import time

from aiosmtpd.controller import Controller

from bench.server import HOST, free_port


def wait_for(condition, timeout_s=60):
    deadline = time.monotonic() + timeout_s
    while not (result := condition()):
        assert time.monotonic() < deadline, "It did not happen in time."
        time.sleep(0.05)
    return result


class Mailbox:
    """`answers` are given to the next messages, and `refused` to those recipients.

    The answer `DROP` takes the message, and hangs up without a word. `options` are aiosmtpd's.
    """

    DROP = "drop"

    def __init__(self, **options):
        self.port, self.controller, self.options = free_port(), None, options
        self.received, self.offered, self.answers, self.refused = [], [], [], {}
        self.delay_s = 0

    @property
    def url(self):
        return f"smtp://{HOST}:{self.port}"

    def start(self):
        self.controller = Controller(
            self, HOST, self.port, server_hostname="localhost", **self.options
        )
        self.controller.start()
        return self

    def stop(self):
        if self.controller:
            self.controller.stop()
        self.controller = None

    __enter__ = start

    def __exit__(self, *error):
        self.stop()

    def to(self, address):
        return [message for message in self.received if address in message.recipients]

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refused:
            return self.refused[address]
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        message.recipients = envelope.rcpt_tos
        self.offered.append(message)
        await asyncio.sleep(self.delay_s)
        answer = self.answers.pop(0) if self.answers else "250 OK"
        if answer in ("250 OK", self.DROP):
            self.received.append(message)
        if answer == self.DROP:
            server.transport.abort()
        return answer


def text_of(message):
    return message.get_body().get_content()


def files_of(message):
    return {part.get_filename(): part.get_content() for part in message.iter_attachments()}

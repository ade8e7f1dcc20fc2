"""Pairing: a node chooses the first neighbor that it hears, and has a partner if that one chose it too.

It only compares ids for equality and says so, which a proof needs.
"""

from typing import NamedTuple

from sinrcolor import Node, Protocol, invariant


class Choice(NamedTuple):
    chosen: int | None


class Pairing(Protocol):
    """Some neighbors form pairs."""

    p: float = 0.1
    endless = True
    ids = "equality"

    def wake(self, node: Node) -> None:
        node.chosen = None
        node.is_paired = False
        node.repeat(Choice(None), self.p)

    def receive(self, node: Node, message: Choice, sender: int) -> None:
        if node.chosen is None:
            node.chosen = sender
            node.repeat(Choice(sender), self.p)
        if node.chosen == sender and message.chosen == node.id:
            node.is_paired = True

    @invariant
    def mutual(self, a: Node, b: Node) -> bool:
        """A node's partner has chosen it."""
        return not (a.is_paired and a.chosen == b.id) or b.chosen == a.id

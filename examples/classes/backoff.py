"""Backoff: each node sends one beacon after a random wait, and draws that again if the channel is busy.

It shows carrier sense, the RSSI and a lower power.
"""

from sinrcolor import Node, Protocol, goal, metric


class Backoff(Protocol):
    """Every node sends a beacon, and notes the strongest that it hears."""

    waits: int = 3

    def wake(self, node: Node) -> None:
        node.strongest = None
        node.set_timer(1 + node.random(self.waits))

    def busy(self, node: Node) -> None:
        if not node.finished:
            node.set_timer(1 + node.random(self.waits))

    def timer(self, node: Node) -> None:
        if node.color is None:
            # One that has heard a neighbor knows that it need not shout.
            node.send("beacon", power=0 if node.strongest is None else -3)
            node.color = 0
            node.set_timer(1)
        else:
            node.finished = True

    def receive(self, node: Node, message: str, sender: int) -> None:
        if node.strongest is None or node.rssi > node.strongest:
            node.strongest = node.rssi

    @goal
    def found(self, node: Node) -> bool:
        """It has heard a neighbor."""
        return node.strongest is not None

    @metric
    def strongest(self, node: Node) -> int | None:
        """Strongest beacon (dBm)"""
        return node.strongest

"""Trickle (RFC 6206): a new version spreads fast, and nodes that agree say ever less."""

from sinrcolor import Node, Protocol, goal


class Trickle(Protocol):
    """The source's version reaches every node."""

    shortest: int = 2
    longest: int = 4
    k: int = 1
    endless = True
    inputs = {"source": [False, True]}

    def wake(self, node: Node) -> None:
        node.version = int(node.inputs["source"])
        self.begin(node, self.shortest)

    def begin(self, node: Node, interval: int) -> None:
        """A node listens for the first half of an interval, and may send in one slot of the second."""
        wait = interval // 2 + node.random(interval - interval // 2)
        node.interval = interval
        node.rest = interval - wait
        node.heard = 0
        node.set_timer(wait)

    def timer(self, node: Node) -> None:
        if node.rest == 0:
            self.begin(node, min(2 * node.interval, self.longest))
            return
        if node.heard < self.k:
            node.send(node.version)
        node.set_timer(node.rest)
        node.rest = 0

    def receive(self, node: Node, message: int, sender: int) -> None:
        if message == node.version:
            node.heard = min(node.heard + 1, self.k)
            return
        node.version = max(node.version, message)
        if node.interval > self.shortest:
            self.begin(node, self.shortest)

    @goal
    def agreed(self, a: Node, b: Node) -> bool:
        return a.version == b.version

"""Gossip: every node has a rumor, and keeps telling all the rumors that it knows."""

from sinrcolor import Node, Protocol, goal, metric


class Gossip(Protocol):
    """Every node learns every rumor."""

    p: float = 0.1
    endless = True

    def wake(self, node: Node) -> None:
        # A bit for each rumor.
        node.known = 1 << node.id
        node.repeat(node.known, self.p)

    def receive(self, node: Node, message: int, sender: int) -> None:
        if message & ~node.known:
            node.known |= message
            node.repeat(node.known, self.p)

    @goal
    def agreed(self, a: Node, b: Node) -> bool:
        return a.known == b.known

    @metric
    def rumors(self, node: Node) -> int:
        return node.known.bit_count()

"""Frames and collection plans. The checks that judge them print their tables."""

from .program import table_printed_by


def frames() -> str:
    return table_printed_by(".ci/checks/schedules")


def plans() -> str:
    return table_printed_by(".ci/checks/collection")


def in_ns3() -> str:
    return table_printed_by(".ci/checks/ns3")

# Written by write_stubs.py.
import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, SupportsFloat, TypeAlias

from typing_extensions import Required, TypedDict

from ._protocol import Protocol

_Protocol: TypeAlias = str | Protocol | type[Protocol]
_Path: TypeAlias = str | os.PathLike[str]
_Value: TypeAlias = SupportsFloat | str | Sequence[str] | Mapping[str, str | int]

class _Radio(TypedDict, total=False):
    radio: Literal["802.15.4"] | None
    range: _Value | None
    alpha: _Value | None
    beta: _Value | None
    power: _Value | None
    noise: _Value | None
    loss_at_1m: _Value | None
    shadowing: _Value | None
    fading: _Value | None
    min_pdr: _Value | None
    threshold: _Value | None
    sense: _Value | None

class _Reading(TypedDict, total=False):
    columns: _Value | None
    units: _Value | None
    decimal: _Value | None
    encoding: _Value | None
    sheet: _Value | None
    site: _Value | None
    radio_channel: _Value | None
    tx_power: _Value | None
    missing_rows: Literal["lost", "unsent"] | None
    symmetric: bool | None

class _Collection(TypedDict, total=False):
    sink: Any
    period: _Value | None
    slot_length: _Value | None
    confidence: _Value | None
    runs: _Value | None

class _Energy(TypedDict, total=False):
    charge_send: _Value | None
    charge_receive: _Value | None
    charge_listen: _Value | None
    battery: _Value | None
    base_current: _Value | None

class _ModelConstants(TypedDict, total=False):
    kappa1: _Value | None
    kappa2: _Value | None
    phases: _Value | None
    kappa0: _Value | None
    input_colors: _Value | None
    leaders: Literal["given", "elected"] | None
    interval: _Value | None
    k: _Value | None
    as_printed: bool | None
    gap: _Value | None
    trial: _Value | None
    low_colors: _Value | None
    forget_gaps: _Value | None
    gap_step: _Value | None
    last_gap: _Value | None
    gap_per_node: _Value | None
    p1: _Value | None
    p2: _Value | None

class Run(_Radio, _Reading, total=False):
    random: _Value | None
    initial: Any
    out: _Path | None
    trace: _Path | None
    report: _Path | None
    plot: _Path | None
    seed: _Value | None
    threads: _Value | None
    algorithm: _Protocol | None
    clock: Literal["aligned", "offset"] | None
    wake_window: _Value | None
    max_slots: _Value | None
    crash: _Value | None
    crash_window: _Value | None
    reboot_after: _Value | None
    failure: _Value | None
    p1: _Value | None
    p2: _Value | None
    kappa0: _Value | None
    kappa2: _Value | None
    phases: _Value | None
    kappa1: _Value | None
    interval: _Value | None
    k: _Value | None
    as_printed: bool | None
    two_hop_bound: _Value | None
    gap: _Value | None
    trial: _Value | None
    budget: _Value | None
    low_colors: _Value | None
    forget_gaps: _Value | None
    gap_step: _Value | None
    last_gap: _Value | None
    gap_per_node: _Value | None
    move: bool | None
    speed: _Value | None
    slot_length: _Value | None
    duration: _Value | None
    epoch: _Value | None

class Links(_Radio, _Reading, total=False):
    random: _Value | None
    all: bool | None
    seed: _Value | None

class Schedule(_Radio, _Reading, total=False):
    random: _Value | None
    method: Literal["central", "distributed"] | None
    margin: _Value | None
    reliability: _Value | None
    channels: _Value | None
    effort: _Value | None
    seed: _Value | None
    threads: _Value | None
    out: _Path | None
    cells: _Path | None
    report: _Path | None
    plot: _Path | None

class Collect(_Collection, _Energy, _Radio, _Reading, total=False):
    random: _Value | None
    reliability: _Value | None
    channels: _Value | None
    effort: _Value | None
    margin: _Value | None
    seed: _Value | None
    threads: _Value | None
    keep: Any
    out: _Path | None
    cells: _Path | None
    report: _Path | None
    plot: _Path | None

class Verify(_Collection, _Energy, _Radio, _Reading, total=False):
    random: _Value | None
    schedule: bool | None
    collection: bool | None
    margin: _Value | None
    reliability: _Value | None
    channels: _Value | None
    coloring_columns: _Value | None
    seed: _Value | None
    report: _Path | None
    plot: _Path | None

class Check(_ModelConstants, _Radio, _Reading, total=False):
    save: _Path | None
    threads: _Value | None
    property: _Value | None
    channel: Literal["reliable", "bounded", "lossy", "sinr"] | None
    window: _Value | None
    clock: Literal["aligned", "offset"] | None
    wake: Literal["together", "any-time"] | None
    kappa: _Value | None
    crashes: _Value | None
    reboot: bool | None
    link_changes: _Value | None
    topology: Any
    all: _Value | None
    engine: Literal["reduced", "stateright"] | None
    times: bool | None
    no_reductions: bool | None
    max_states: _Value | None
    timeout: _Value | None
    max_memory: _Value | None

class Prove(_ModelConstants, total=False):
    max_degree: Required[_Value]
    save: _Path | None
    threads: _Value | None
    property: _Value | None
    channel: Literal["reliable", "bounded", "lossy", "sinr"] | None
    window: _Value | None
    clock: Literal["aligned", "offset"] | None
    wake: Literal["together", "any-time"] | None
    kappa: _Value | None
    max_states: _Value | None
    timeout: _Value | None
    max_memory: _Value | None

class Explore(_ModelConstants, _Radio, _Reading, total=False):
    saved: _Path | None
    port: _Value | None
    property: _Value | None
    channel: Literal["reliable", "bounded", "lossy", "sinr"] | None
    window: _Value | None
    clock: Literal["aligned", "offset"] | None
    wake: Literal["together", "any-time"] | None
    kappa: _Value | None
    crashes: _Value | None
    reboot: bool | None
    link_changes: _Value | None
    topology: Any
    all: _Value | None
    engine: Literal["reduced", "stateright"] | None
    times: bool | None
    no_reductions: bool | None
    max_states: _Value | None
    timeout: _Value | None
    max_memory: _Value | None

class Probability(_Radio, _Reading, total=False):
    topology: Any
    all: _Value | None
    failure: _Value | None
    loss: _Value | None
    phases: _Value | None
    export: _Path | None
    export_worst: _Path | None
    method: Literal["exact", "sampled"] | None
    runs: _Value | None
    confidence: _Value | None
    no_reductions: bool | None
    max_states: _Value | None
    timeout: _Value | None
    max_memory: _Value | None
    random: _Value | None
    initial: Any
    seed: _Value | None
    threads: _Value | None
    clock: Literal["aligned", "offset"] | None
    wake_window: _Value | None
    max_slots: _Value | None
    crash: _Value | None
    crash_window: _Value | None
    reboot_after: _Value | None
    p1: _Value | None
    p2: _Value | None
    kappa0: _Value | None
    kappa2: _Value | None
    kappa1: _Value | None
    interval: _Value | None
    k: _Value | None
    as_printed: bool | None
    two_hop_bound: _Value | None
    gap: _Value | None
    trial: _Value | None
    budget: _Value | None
    low_colors: _Value | None
    forget_gaps: _Value | None
    gap_step: _Value | None
    last_gap: _Value | None
    gap_per_node: _Value | None

class Sweep(TypedDict, total=False):
    out: _Path | None
    shard: _Value | None
    threads: _Value | None
    collect: bool | None

"""How the protocols do in the sweeps of the folder `experiments`."""

import shutil

from .program import Runs, failures, grouped, mean_of, only, rounded, sweep, sweep_folder, table


def failed_of_all(runs: Runs) -> str:
    return f"{failures(runs)}/{len(runs):,}"


def copy_plot(experiment: str, plot: str, picture: str) -> None:
    sweep(experiment)
    shutil.copy(sweep_folder(experiment) / f"plots/{plot}.svg", f"docs/images/{picture}.svg")


def protocols() -> str:
    rows = []
    on_reference = [run for run in sweep("reliability") if run["group"].startswith("reference")]
    for (algorithm,), runs in grouped(on_reference, "algorithm").items():
        colors = rounded(mean_of(runs, "colors_used")) if algorithm != "mis" else ""
        times = [rounded(mean_of(only(runs, clock=clock), "slots_to_valid")) for clock in ["aligned", "offset"]]
        rows.append([f"`{algorithm}`", failed_of_all(runs), colors, *times])
    return table(["Protocol", "Failed", "Colors", "Slots, aligned", "Slots, offset"], rows)


def networks() -> str:
    copy_plot("compare", "generators", "comparison")
    on_others = [run for run in sweep("reliability") if not run["group"].startswith("reference")]
    rows = ([name, failed_of_all(runs)] for (name,), runs in grouped(on_others, "group").items())
    return table(["Network", "Failed"], rows)


def adaptive() -> str:
    rows = []
    for (network,), runs in grouped(sweep("adaptive"), "group").items():
        both = [only(runs, algorithm=algorithm) for algorithm in ["adaptive", "direct"]]
        means = [rounded(mean_of(one, key)) for key in ["slots_to_valid", "colors_used"] for one in both]
        rows.append([network, failed_of_all(runs), *means])
    return table(["Network", "Failed", "Slots", "`direct`", "Colors", "`direct`"], rows)


def faults() -> str:
    rows = []
    for (algorithm,), runs in grouped(sweep("robustness"), "algorithm").items():
        faded = only(runs, group="fading")
        times = [mean_of(only(faded, fading=fading), "slots_to_valid") for fading in ["", "rayleigh"]]
        crashed = [run for run in runs if run not in faded]
        rebooted = [run for run in crashed if "reboot_after=default" not in run["given"]]
        down = [run for run in crashed if run not in rebooted]
        rows.append([f"`{algorithm}`", f"{times[1] / times[0]:.1f}×", *map(failed_of_all, [faded, down, rebooted])])
    return table(["Protocol", "Slowed by Rayleigh fading", "Failed: fading", "Crashes", "Reboots"], rows)


def moving() -> str:
    copy_plot("moving", "conflicts", "moving")
    rows = []
    for (algorithm,), runs in grouped(sweep("moving"), "algorithm").items():
        slow, fast = ([run for run in runs if f"speed={speed}" in run["given"].split()] for speed in [1, 10])
        share = 100 * mean_of(slow, "conflict_share")
        seconds = mean_of(slow, "conflict_slots_mean") / 100
        above = mean_of(fast, "colors_used") / (mean_of(fast, "max_degree_in_run") + 1)
        rows.append([f"`{algorithm}`", f"{share:.2g}%", f"{seconds:.2g} s", f"{above:.2f}"])
    return table(["Protocol", "In conflict at 1 m/s", "A conflict lasts", "Colors / (Δ+1) at 10 m/s"], rows)

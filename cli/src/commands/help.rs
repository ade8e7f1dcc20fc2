//! The help of the program and its commands. Each text has a summary, any details, and after
//! a line of `---` what the help ends with.

/// A command with the help in `text`, whose examples call the program `program`.
pub(super) fn command(name: &str, text: &'static str, program: &str) -> clap::Command {
    let (about, examples) = text.split_once("\n---\n").unwrap_or((text, ""));
    let summary = about.split("\n\n").next().unwrap_or(about);
    clap::Command::new(name.to_owned())
        .about(summary)
        .long_about((summary != about).then_some(about))
        .after_help(examples.replace("sinrcolor ", &format!("{program} ")))
}

pub(super) const PROGRAM: &str = "\
Distributed Δ+1 coloring under SINR interference: simulate it, model-check it, schedule with it
---
Examples:
  sinrcolor run --random 1000                    color a random network
  sinrcolor run nodes.csv --range 8 --out colors.csv
  sinrcolor schedule nodes.csv --range 8         a TDMA frame that is feasible under SINR
  sinrcolor collect nodes.csv --range 8 --sink 1 a plan that brings every reading to a sink
  sinrcolor check mis --topology path:3          explore every run on a small graph
  sinrcolor prove mis --max-degree 3             prove it for networks of any size

Exit codes: 0 valid or holds, 1 invalid or violated, 2 bad arguments or input,
3 unfinished or inconclusive.";

pub(super) const RUN: &str = "\
Run a distributed protocol on a network, under SINR interference
---
Examples:
  sinrcolor run --random 1000
  sinrcolor run nodes.csv --range 8 --out colors.csv --report colors.html --plot colors.svg
  sinrcolor run nodes.csv --range 8 --algorithm direct --clock offset --wake-window 5000
  sinrcolor run --random 200 --algorithm async-reduction --json";

pub(super) const LINKS: &str = "\
Print the directed links as CSV: src,dst,rssi with the mean power in dBm
---
Examples:
  sinrcolor links nodes.csv --radio 802.15.4 --shadowing 4 --all > powers.csv
  sinrcolor links trace.k7.gz --min-pdr 0.9";

pub(super) const VERIFY: &str = "\
Check anyone's coloring, TDMA frame or collection plan, and name the conflicts

A coloring is valid when every node has a color, no two neighbors share one, and it names no \
unknown node. Whether it fits in Δ+1 colors is reported beside that.
---
Examples:
  sinrcolor verify nodes.csv colors.csv --range 8
  sinrcolor verify --random 1000 --seed 7 colors.json
  sinrcolor verify nodes.csv frame.csv --range 8 --schedule
  sinrcolor verify nodes.csv plan.json --range 8 --collection

Give the radio flags and the seed that the coloring was made with: they decide who is a neighbor.";

pub(super) const SCHEDULE: &str = "\
Make a TDMA frame that is feasible under SINR

Each node gets one slot, in which every neighbor decodes it with all of that slot's senders on \
the air. Every frame is checked against every interferer before it is called feasible.
---
Examples:
  sinrcolor schedule --random 1000 --report frame.html
  sinrcolor schedule nodes.csv --range 8 --margin 2 --out frame.csv
  sinrcolor schedule nodes.csv --radio 802.15.4 --range 8 --fading rayleigh --reliability 0.9
  sinrcolor schedule links.k7.gz --min-pdr 0.9 --reliability 0.85 --channels 4 --cells cells.h
  sinrcolor schedule nodes.csv --range 8 --method distributed --json
  sinrcolor schedule links.k7.gz --effort 10     measured links, and a longer search
  sinrcolor verify nodes.csv frame.csv --range 8 --schedule";

pub(super) const COLLECT: &str = "\
Plan a tree and its cells, which bring each node's packets to a sink within one frame

Data and acknowledgments are both held to the SINR formula. The result has each node's delay, \
delivery, duty cycle and battery life.
---
Examples:
  sinrcolor collect nodes.csv --range 8 --sink 1 --period 60s --report plan.html
  sinrcolor collect nodes.csv --radio 802.15.4 --range 8 --sink 1 --channels 4 --period 60s \\
      --fading rayleigh --reliability 0.999 --out plan.json --cells plan.h
  sinrcolor collect moved.csv --range 8 --period 60s --keep plan.json --out plan.json
  sinrcolor collect links.k7.gz --sink 0 --sink 17 --channels 4 --reliability 0.99
  sinrcolor verify nodes.csv plan.json --range 8 --collection";

pub(super) const CHECK: &str = "\
Explore every run of a protocol on a small graph

Tries every wake-up time, loss and random pick on the code that the simulator runs. A property \
holds only if every state was visited, and a violation comes with the shortest run to it. With \
no protocol, runs the standard suite and succeeds if every verdict is the expected one.
---
Examples:
  sinrcolor check                                the standard suite
  sinrcolor check mis --topology path:3
  sinrcolor check mis --topology path:3 --engine stateright
  sinrcolor check rand4delta --all 5             every connected graph of 2 to 5 nodes
  sinrcolor check mis --topology clique:2 --channel lossy --save two-leaders.json
  sinrcolor check direct --topology line.csv --range 10 --channel sinr
  sinrcolor check async-reduction --topology clique:3 --as-printed --property valid-coloring

Properties: valid-coloring, palette, independent, maximal, one-interval, active-bound,
probability-sum, stable, can-finish, and those that a protocol defines. Every check also
verifies contract: that the protocol keeps what it owes its drivers.";

pub(super) const PROVE: &str = "\
Prove a protocol's invariants for every network up to a degree, of any size

Runs the real node code as one node and as one link, among neighbors that may say at any time \
whatever a node can say. What holds there holds in every network. What fails there is looked \
for on real graphs: it is violated if one shows it, and otherwise inconclusive.
---
Examples:
  sinrcolor prove mis --max-degree 3
  sinrcolor prove color-reduction --max-degree 5 --property palette
  sinrcolor prove mis --max-degree 3 --window 3 --save two-leaders.json

It decides valid-coloring, palette, independent, and a protocol's own invariants of one node or
one link. By default it takes those that the protocol promises, and names the rest.";

pub(super) const REPLAY: &str = "\
Run a saved counterexample through the simulator's driver

The file's wake-ups, losses and picks stand in for the radio and for chance. On a deployment \
with --channel sinr the radio itself decides who hears. Every node's state in every slot is compared with the model's. Exits 1 when the violation recurs, and 0 when the \
run no longer ends in it.
---
Examples:
  sinrcolor check mis --topology clique:2 --channel lossy --save two-leaders.json
  sinrcolor replay two-leaders.json";

pub(super) const PROBABILITY: &str = "\
The chance that a run of a protocol fails, on your deployment and with your constants

With a protocol it takes the radio, the constants and the faults of `run`, and gives the chance \
that the run is not valid, that for each property, and the mean slots. On a few nodes this is \
exact. Otherwise it is sampled, with a confidence interval. Exits 0 whatever the chance is, and 3 \
after a cut-off.

Without a protocol it solves Rand4DeltaColoring on a graph of up to 7 nodes, when each directed \
link loses a phase's message independently. It also gives the worst case, in which each sender's \
phase fails independently and an adversary picks who misses it.
---
Examples:
  sinrcolor probability mis --topology line.csv --range 10 --kappa1 10 --kappa2 8
  sinrcolor probability direct --random 50 --clock offset --runs 20000
  sinrcolor probability --topology clique:4 --loss 0.1 --phases 12
  sinrcolor probability --topology 0-1,1-2,1-3 --failure 1e-6 --json
  sinrcolor probability --all 5                  the paper's 5/6 against 30 graphs
  sinrcolor probability --topology cycle:4 --export chain.drn --export-worst worst.drn";

pub(super) const SWEEP: &str = "\
Run an experiment on every core, and write its results, tables and plots
---
An experiment file has the flags of `run` as keys, each with one value or a list:
  format = 1
  algorithm = [\"rand-coloring\", \"direct\"]
  nodes = [100, 300, 1000]
  seeds = 20

Examples:
  sinrcolor sweep growth.toml --out growth
  sinrcolor sweep growth.toml --out growth --shard 2/8
  sinrcolor sweep growth.toml --out growth --collect";

//! Plans for random deployments, held to a model that is written here from the manual alone.

use std::collections::{HashMap, HashSet, VecDeque};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::Value;
use sinrcolor::formats::Source;
use sinrcolor::lab::{CollectOptions, Command, Lab, Registry};

const RANGE_M: f64 = 10.0;
/// With so much noise, a link at the range loses up to a tenth of its packets under fading.
const NOISE_W: f64 = 1e-12;

#[derive(Clone, Debug)]
struct Site {
    spots: Vec<(f64, f64)>,
    packets: Vec<usize>,
    /// The first nodes are these.
    sinks: usize,
    channels: usize,
    beta: f64,
}

/// A slot, a channel, a sender and a receiver.
type Cell = [usize; 4];

fn sites(nodes: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Site> {
    let node = (
        0.0..1.0,
        0.0..1.0,
        prop::sample::select(&[0, 1, 1, 1, 2][..]),
    );
    let beta = prop::sample::select(&[2.0, 10.0][..]);
    let shape = (4.0..7.0, 1.0..3.0, 1..=3_usize, 1..=3_usize, beta);
    (prop::collection::vec(node, nodes), shape).prop_map(|(nodes, shape)| {
        let (spacing, stretch, sinks, channels, beta): (f64, f64, usize, usize, f64) = shape;
        let side = spacing * (nodes.len() as f64).sqrt();
        let spot = |&(x, y, _): &(f64, f64, usize)| (x * side * stretch, y * side / stretch);
        let sinks = sinks.min(nodes.len() - 1);
        let packets = (0..nodes.len()).map(|at| if at < sinks { 0 } else { nodes[at].2 });
        Site {
            spots: nodes.iter().map(spot).collect(),
            packets: packets.collect(),
            sinks,
            channels,
            beta,
        }
    })
}

impl Site {
    fn collect(&self, more: &[(&str, &str)], keep: Option<&Value>) -> Value {
        let mut csv = "id,x,y,sink,packets\n".to_owned();
        for (id, (x, y)) in self.spots.iter().enumerate() {
            csv += &format!("{id},{x},{y},{},{}\n", id < self.sinks, self.packets[id]);
        }
        let source = |text: String| Source::from_bytes("file", text).unwrap();
        let lab = Lab::new(Registry::default()).unwrap();
        let lab = (lab.with_source("site.csv", source(csv))).with_source(
            "kept.json",
            source(keep.unwrap_or(&Value::Null).to_string()),
        );
        let channels = self.channels.to_string();
        let beta = self.beta.to_string();
        let mut given = vec![
            ("file", "site.csv"),
            ("radio", "802.15.4"),
            ("range", "10"),
            ("units", "m"),
            ("noise", "-90dBm"),
            ("beta", &beta),
            ("channels", &channels),
            ("effort", "0.01"),
            ("threads", "1"),
        ];
        given.extend(more);
        given.extend(keep.map(|_| ("keep", "kept.json")));
        let options = CollectOptions::keys(&lab).read(given).unwrap();
        serde_json::to_value(options.execute(&lab).unwrap()).unwrap()
    }

    fn distance(&self, a: usize, b: usize) -> f64 {
        (self.spots[a].0 - self.spots[b].0).hypot(self.spots[a].1 - self.spots[b].1)
    }

    /// `fade` is drawn for each sender.
    fn decodes(
        &self,
        from: usize,
        to: usize,
        senders: &[usize],
        fade: &mut dyn FnMut() -> f64,
    ) -> bool {
        let mut power = |node| (1e-7 / self.distance(node, to).powi(3)).min(1e-3) * fade();
        let others = senders.iter().filter(|&&node| node != from);
        let interference: f64 = others.map(|&node| power(node)).sum();
        self.distance(from, to) <= RANGE_M && power(from) >= self.beta * (NOISE_W + interference)
    }

    /// Whether the data arrives, and the acknowledgment, while all these `cells` are on the air.
    fn outcome(&self, cell: Cell, cells: &[Cell], fade: &mut dyn FnMut() -> f64) -> [bool; 2] {
        let sharing = || cells.iter().filter(|other| other[1] == cell[1]);
        [(2, 3), (3, 2)].map(|(sender, receiver)| {
            let senders = Vec::from_iter(sharing().map(|other| other[sender]));
            self.decodes(cell[sender], cell[receiver], &senders, fade)
        })
    }

    fn can_share_a_slot(&self, cells: &[Cell]) -> bool {
        let radios = HashSet::<usize>::from_iter(cells.iter().flat_map(|cell| [cell[2], cell[3]]));
        let works = |&cell: &Cell| self.outcome(cell, cells, &mut || 1.0) == [true; 2];
        radios.len() == 2 * cells.len() && cells.iter().all(works)
    }

    fn reaches_a_sink(&self) -> Vec<bool> {
        let nodes = 0..self.spots.len();
        let mut reaches = Vec::from_iter(nodes.clone().map(|node| node < self.sinks));
        for _ in nodes.clone() {
            for node in nodes.clone() {
                let is_near = |other| reaches[other] && self.distance(node, other) <= RANGE_M;
                reaches[node] = nodes.clone().any(is_near);
            }
        }
        reaches
    }

    /// By node, how many of its packets reach a sink in one frame.
    fn replay(&self, cells: &[Cell], fade: &mut dyn FnMut() -> f64) -> Vec<usize> {
        let own = |(node, &count)| VecDeque::from_iter((0..count).map(|number| (node, number)));
        let mut queues = Vec::from_iter(self.packets.iter().enumerate().map(own));
        let mut received = HashSet::new();
        for slot in cells.chunk_by(|a, b| a[0] == b[0]) {
            for &cell @ [_, _, from, to] in slot {
                let Some(&packet) = queues[from].front() else {
                    continue;
                };
                let [data, acknowledgment] = self.outcome(cell, slot, fade);
                if data && received.insert((to, packet)) {
                    queues[to].push_back(packet);
                }
                if data && acknowledgment {
                    queues[from].pop_front();
                }
            }
        }
        let mut arrived = vec![0; self.spots.len()];
        (queues[..self.sinks].iter().flatten()).for_each(|&(node, _)| arrived[node] += 1);
        arrived
    }

    /// The cells of `result`, which must deliver all that can be delivered if nothing is lost.
    fn sound_cells(&self, result: &Value) -> Result<Vec<Cell>, TestCaseError> {
        let number = |value: &Value| value.to_string().trim_matches('"').parse().unwrap();
        let cell = |cell: &Value| ["slot", "channel", "from", "to"].map(|key| number(&cell[key]));
        let cells: Vec<Cell> = result["cells"]
            .as_array()
            .unwrap()
            .iter()
            .map(cell)
            .collect();
        prop_assert!(cells.is_sorted() && cells.iter().all(|cell| cell[1] < self.channels));
        for slot in cells.chunk_by(|a, b| a[0] == b[0]) {
            prop_assert!(self.can_share_a_slot(slot), "{:?}", slot);
        }
        let reaches = self.reaches_a_sink();
        let due =
            (self.packets.iter().zip(reaches)).map(|(&own, reaches)| own * usize::from(reaches));
        let due = Vec::from_iter(due);
        prop_assert_eq!(&self.replay(&cells, &mut || 1.0), &due);
        prop_assert_eq!(&result["feasible"], due == self.packets);
        let frame = cells.last().map_or(0, |last| last[0] - cells[0][0] + 1);
        prop_assert_eq!(&result["frame"], frame);
        prop_assert!(number(&result["lower_bound"]) <= frame);
        Ok(cells)
    }

    /// The shortest frame over all routes, by a breadth-first search of the queues' lengths.
    fn optimum(&self) -> usize {
        let nodes = self.spots.len();
        let mut slots: Vec<Vec<Cell>> = vec![Vec::new()];
        for from in self.sinks..nodes {
            let cells = (0..nodes * self.channels).map(|at| [0, at / nodes, from, at % nodes]);
            let grown =
                cells.flat_map(|cell| slots.iter().map(move |it| [it, &[cell][..]].concat()));
            slots.extend(Vec::from_iter(grown.filter(|it| self.can_share_a_slot(it))));
        }
        let reaches = self.reaches_a_sink();
        let start =
            Vec::from_iter((0..nodes).map(|at| self.packets[at] * usize::from(reaches[at])));
        let mut depths = HashMap::from([(start.clone(), 0)]);
        let mut open = VecDeque::from([start]);
        while let Some(queues) = open.pop_front() {
            let depth = depths[&queues];
            if queues.iter().all(|&length| length == 0) {
                return depth;
            }
            for slot in slots
                .iter()
                .filter(|it| it.iter().all(|cell| queues[cell[2]] > 0))
            {
                let mut next = queues.clone();
                for &[_, _, from, to] in slot {
                    next[from] -= 1;
                    next[to] += usize::from(to >= self.sinks);
                }
                if !depths.contains_key(&next) {
                    depths.insert(next.clone(), depth + 1);
                    open.push_back(next);
                }
            }
        }
        unreachable!("each packet that is counted has a way to a sink")
    }

    /// Each node's share of frames with all its packets must be what `result` says, within 5 σ.
    fn keeps_its_promise(&self, result: &Value, reliability: f64) -> Result<(), TestCaseError> {
        const FRAMES: f64 = 3000.0;
        let cells = self.sound_cells(result)?;
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(7);
        let mut fade = || -(1.0 - rng.random::<f64>()).ln();
        let mut shares = vec![0.0; self.spots.len()];
        for _ in 0..FRAMES as usize {
            for (node, arrived) in self.replay(&cells, &mut fade).into_iter().enumerate() {
                shares[node] += f64::from(arrived == self.packets[node]) / FRAMES;
            }
        }
        let slack = 5.0 * (reliability * (1.0 - reliability) / FRAMES).sqrt();
        for (node, reaches) in self.reaches_a_sink().into_iter().enumerate() {
            let stated = result["per_node"][node]["delivery"].as_f64().unwrap();
            prop_assert!(stated >= reliability || !reaches, "{}: {}", node, stated);
            prop_assert!(
                (stated - shares[node]).abs() <= slack,
                "{} for {}",
                stated,
                shares[node]
            );
        }
        Ok(())
    }
}

const LOSSY: [(&str, &str); 2] = [("fading", "rayleigh"), ("reliability", "0.9")];

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(33),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn without_losses_every_packet_arrives(site in sites(2..=45)) {
        site.sound_cells(&site.collect(&[], None))?;
    }

    #[test]
    fn the_lower_bound_is_at_most_the_optimum(site in sites(2..=6)) {
        let result = site.collect(&[], None);
        let [bound, frame] = ["lower_bound", "frame"].map(|key| result[key].as_u64().unwrap());
        prop_assert!((bound..=frame).contains(&(site.optimum() as u64)), "{}", result);
    }

    #[test]
    fn a_mended_plan_is_sound_and_names_the_nodes_that_it_changes(
        site in sites(4..=30),
        shift in (-8.0..8.0, -8.0..8.0),
        picks in any::<[prop::sample::Index; 2]>(),
    ) {
        let before = site.collect(&[("period", "60s")], None);
        let again = site.collect(&[("period", "60s")], Some(&before));
        prop_assert_eq!(&again["cells"], &before["cells"]);
        prop_assert_eq!(&again["changed"], &serde_json::json!([]));

        let mut changed = site.clone();
        let spot = picks[0].get_mut(&mut changed.spots);
        *spot = (spot.0 + shift.0, spot.1 + shift.1);
        *picks[1].get_mut(&mut changed.packets[site.sinks..]) += 1;
        let after = changed.collect(&[("period", "60s")], Some(&before));
        let old = site.sound_cells(&before)?;
        let new = changed.sound_cells(&after)?;
        for node in 0..site.spots.len() {
            let own = |cells: &[Cell]| Vec::from_iter(cells.iter().copied().filter(|it| it[2..].contains(&node)));
            let is_named = after["changed"].as_array().unwrap().contains(&node.to_string().into());
            prop_assert!(is_named || own(&old) == own(&new), "{}", node);
        }
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn with_losses_the_promise_is_kept_and_so_is_that_of_a_mended_plan(site in sites(3..=25)) {
        let result = site.collect(&LOSSY, None);
        site.keeps_its_promise(&result, 0.9)?;
        prop_assert_eq!(&result["without_spare"], &serde_json::json!([]));

        let mut grown = site.clone();
        let (x, y) = site.spots[site.spots.len() - 1];
        grown.spots.push((x + 3.0, y + 4.0));
        grown.packets.push(2);
        grown.keeps_its_promise(&grown.collect(&LOSSY, Some(&result)), 0.9)?;
    }
}

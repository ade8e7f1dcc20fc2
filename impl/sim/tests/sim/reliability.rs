//! Frames with a reliability, under fading and over a trace.

use sinrcolor_protocol::NodeId;
use sinrcolor_sim::schedule::{Frame, Planner, Progress, Requirement, ScheduleError, Verdict};
use sinrcolor_sim::{
    Deployment, Fading, Generator, MeasuredLink, Network, Power, Radio, RadioBuilder, Sample, Time,
    reference,
};

const QUIET: Progress<'static> = &|_, _| {};

fn at_least(reliability: f64) -> Requirement {
    let mut requirement = Requirement::default();
    requirement.reliability = Some(reliability);
    requirement
}

/// About 7 neighbors for each node, and the weakest link 26 dB above β when it is alone.
fn field(nodes: usize, radio: RadioBuilder) -> Network {
    let radio = radio
        .ieee_802_15_4()
        .power(Power::from_dbm(28.0))
        .range_m(50.0);
    Network::new(
        Generator::Uniform.generate(nodes, 1).unwrap(),
        radio.build().unwrap(),
    )
    .unwrap()
}

/// Each directed link with the senders of its cell.
fn links(network: &Network, frame: &Frame) -> Vec<(NodeId, NodeId, Vec<NodeId>)> {
    let mut links = Vec::new();
    for (_, senders) in frame.cells() {
        for &from in &senders {
            let receivers = network.graph().neighbors(from).iter();
            links.extend(receivers.map(|&to| (from, to, senders.clone())));
        }
    }
    links
}

fn closed_form(network: &Network, from: NodeId, to: NodeId, senders: &[NodeId]) -> f64 {
    let (beta, signal) = (network.radio().beta(), network.received_power(from, to));
    let others = senders.iter().filter(|&&other| other != from);
    let each = others.map(|&other| 1.0 / (1.0 + beta * network.received_power(other, to) / signal));
    (-beta * network.radio().noise_w() / signal).exp() * each.product::<f64>()
}

fn simulated(network: &Network, from: NodeId, to: NodeId, senders: &[NodeId], frames: u64) -> f64 {
    let arrives = |&slot: &u64| {
        let all: Vec<_> = senders.iter().map(|&id| (id, Time::new(slot, 0))).collect();
        reference::decodes_throughout(network, (from, Time::new(slot, 0)), to, &all)
    };
    (0..frames).filter(arrives).count() as f64 / frames as f64
}

#[test]
fn under_rayleigh_fading_each_link_reaches_it_by_the_closed_form() {
    for (reliability, sigma_db, channels) in [(0.9, 0.0, 1), (0.7, 4.0, 1), (0.98, 0.0, 4)] {
        let network = field(
            300,
            Radio::builder()
                .fading(Fading::Rayleigh)
                .shadowing_db(sigma_db),
        );
        let planner = Planner::under(&network, at_least(reliability), channels).unwrap();
        let [first_fit, schedule] = [0.0, 0.2].map(|effort| planner.central(1, effort, QUIET));
        assert!(schedule.frame.length() <= first_fit.frame.length());
        assert!(planner.lower_bound() <= schedule.frame.length());

        let chances = links(&network, &schedule.frame).into_iter();
        let chances = chances.map(|(from, to, all)| closed_form(&network, from, to, &all));
        let worst = chances.fold(1.0, f64::min);
        assert!((schedule.verdict.weakest[0].reliability.unwrap() - worst).abs() < 1e-12);
        // A frame with much to spare would be longer than it needs to be.
        assert!(
            reliability <= worst && worst < reliability + 0.01,
            "{worst}"
        );

        let judge = |least| Verdict::under(&network, &schedule.frame, at_least(least), QUIET);
        assert!(judge(worst - 1e-9).is_feasible() && !judge(worst + 1e-9).is_feasible());
    }
}

#[test]
fn a_simulation_of_the_frame_delivers_what_the_verdict_says() {
    for fading in [
        Fading::Rayleigh,
        Fading::Nakagami(0.6),
        Fading::Nakagami(2.5),
    ] {
        let network = field(120, Radio::builder().fading(fading));
        let schedule = Planner::under(&network, at_least(0.85), 1)
            .unwrap()
            .central(1, 0.2, QUIET);
        let (all, verdict) = (links(&network, &schedule.frame), &schedule.verdict);
        let worst = verdict.weakest[0];
        let (from, to, senders) = (all.iter())
            .find(|link| (link.0, link.1) == (worst.from, worst.to))
            .unwrap();
        let delivered = simulated(&network, *from, *to, senders, 10_000);
        assert!(verdict.is_feasible() && worst.reliability.unwrap() >= 0.85);
        assert!(
            (delivered - worst.reliability.unwrap()).abs() < 0.012,
            "{fading}: {delivered}"
        );

        let each = all
            .iter()
            .map(|(from, to, senders)| simulated(&network, *from, *to, senders, 100));
        let gap = each.sum::<f64>() - verdict.reliabilities.iter().sum::<f64>();
        assert!(gap.abs() / (all.len() as f64) < 0.006, "{fading}: {gap}");
    }
}

#[test]
fn no_two_nodes_of_the_lower_bound_can_share_a_slot() {
    for (fading, sigma_db) in [(Fading::Rayleigh, 5.0), (Fading::Nakagami(3.0), 0.0)] {
        let network = field(100, Radio::builder().fading(fading).shadowing_db(sigma_db));
        let planner = Planner::under(&network, at_least(0.95), 1).unwrap();
        let nodes = planner.lower_bound_nodes();
        assert!(nodes.len() > network.graph().max_degree() as usize + 1);
        for (at, &a) in nodes.iter().enumerate() {
            for &b in &nodes[..at] {
                let slots = network
                    .graph()
                    .nodes()
                    .map(|node| (node == a || node == b).then_some(0));
                let verdict = Verdict::under(&network, &Frame::new(slots), at_least(0.95), QUIET);
                assert!(verdict.failing_links > 0, "{fading}: {a} and {b}");
            }
        }
    }
}

#[test]
fn the_remedies_for_a_link_that_falls_short_alone_are_enough() {
    let radio = Radio::builder()
        .ieee_802_15_4()
        .fading(Fading::Rayleigh)
        .range_m(30.0);
    let plan = |radio: RadioBuilder, meters| {
        let pair = Deployment::numbered(vec![[0.0; 3], [meters, 0.0, 0.0]]).unwrap();
        let network = Network::new(pair, radio.build().unwrap()).unwrap();
        Planner::under(&network, at_least(0.9), 1).map(|_| ())
    };
    // βN/S is 0.27, and may be −ln 0.9.
    let refusal = plan(radio, 30.0).unwrap_err().to_string();
    for part in [
        r#"from "0" to "1" reaches only 0.7633"#,
        "by 4.1 dB",
        "to 21.9 m",
    ] {
        assert!(refusal.contains(part), "{refusal}");
    }
    assert_eq!(plan(radio.power(Power::from_dbm(4.1)), 30.0), Ok(()));
    assert!(plan(radio.power(Power::from_dbm(4.0)), 30.0).is_err());
    assert_eq!(plan(radio.range_m(21.9), 21.9), Ok(()));
    assert_eq!(
        plan(Radio::builder(), 30.0),
        Err(ScheduleError::NothingIsRandom)
    );
}

/// Two pairs at −70 dBm, measured on four channels. Node 2 reaches node 1 at −78 dBm on the last,
/// and at −95 dBm on the others.
fn two_pairs_over_four_channels() -> Network {
    let pairs = [(0, 1), (1, 0), (2, 3), (3, 2), (2, 1)].map(|(a, b)| (NodeId(a), NodeId(b)));
    let watts = |dbm| Power::from_dbm(dbm).watts();
    let mut samples = Vec::new();
    for channel in 0..4 {
        for (at, (from, to)) in pairs.into_iter().enumerate() {
            let dbm = if at < 4 {
                -70.0
            } else {
                [-95.0, -95.0, -95.0, -78.0][channel as usize]
            };
            samples.push(Sample::new(
                from,
                to,
                if channel == 0 { 0.8 } else { 1.0 },
                watts(dbm),
            ));
            samples.last_mut().unwrap().channel = channel;
        }
    }
    let mean =
        |(at, (from, to))| MeasuredLink::new(from, to, watts(if at < 4 { -70.0 } else { -90.75 }));
    let ids = (0..4).map(|id: u32| id.to_string()).collect();
    let deployment =
        Deployment::from_measured(ids, pairs.into_iter().enumerate().map(mean).collect());
    let deployment = deployment.unwrap().with_samples(samples).unwrap();
    let radio = Radio::builder().build_for(&deployment).unwrap();
    Network::new(deployment, radio).unwrap()
}

#[test]
fn over_a_trace_a_link_loses_the_channels_on_which_it_is_drowned() {
    let network = two_pairs_over_four_channels();
    let verdict = Verdict::under(&network, &Frame::new([0, 1, 0, 1]), at_least(0.9), QUIET);
    let &[link] = &verdict.failures[..] else {
        panic!("{verdict:?}");
    };
    assert_eq!(
        (link.from.0, link.to.0, link.reliability),
        (0, 1, Some(0.7))
    );
    assert!(link.margin_db.unwrap() > 9.0);

    for seed in 1..20 {
        let planner = Planner::under(&network, at_least(0.95), 1).unwrap();
        let slots = planner.central(seed, 1.0, QUIET).frame.slots().to_vec();
        assert_eq!(slots, [slots[0], slots[1], slots[1], slots[0]]);
    }
    let refusal = Planner::under(&network, at_least(0.96), 1)
        .unwrap_err()
        .to_string();
    assert!(refusal.contains("--min-pdr above 0.96"), "{refusal}");
}

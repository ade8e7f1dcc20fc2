//! Single rules of the protocols, on scripted nodes.

use sinrcolor_protocol::*;

const ME: NodeId = NodeId(0);
const A: NodeId = NodeId(1);
const B: NodeId = NodeId(2);

struct Driven<P: Protocol>(P, P::Node);

impl<P: Protocol> Driven<P> {
    fn new(protocol: P, start: Start) -> Self {
        let node = protocol.wake(start);
        Self(protocol, node)
    }

    /// Every pick is answered with the first option.
    fn pass(&mut self, slots: Slots) -> &mut Self {
        for slot in 0..=slots {
            if slot > 0 {
                self.0.advance(&mut self.1, 1);
            }
            while self.0.pending_pick(&self.1).is_some() {
                self.0.pick(&mut self.1, 0);
            }
        }
        self
    }

    fn hear(&mut self, from: NodeId, message: P::Message) -> &mut Self {
        let _ = self.0.receive(&mut self.1, from, &message);
        self
    }

    fn sends(&self) -> Streams<P::Message> {
        self.0.streams(&self.1)
    }

    fn status(&self) -> Status {
        self.0.status(&self.1)
    }

    fn words(&self) -> String {
        let mut words = String::new();
        self.0.describe(&self.1, &mut words).unwrap();
        words
    }

    fn ignores(&mut self, message: P::Message) -> bool {
        self.1.clone() == self.hear(A, message).1
    }
}

fn reduction() -> AsyncReduction {
    AsyncReduction::new(2, 5, 10, 2, 6)
}

fn request(color: u32) -> Message {
    Message::Request {
        leader: ME,
        input_color: Color(color),
    }
}

fn grant(follower: NodeId, wait: Slots) -> Option<Message> {
    Some(Message::Grant { follower, wait })
}

#[test]
fn a_lone_node_listens_for_kappa_and_counts_for_kappa() {
    let mut node = Driven::new(Mis::new(5, 2), Start::new(ME));
    assert_eq!(node.pass(4).sends(), Streams::silent());
    assert_eq!(
        node.pass(1).sends().slow,
        Some(Message::Counter {
            contest: Contest::Level1,
            value: 1
        })
    );
    assert_eq!(node.pass(4).status().role, Role::Competing);
    assert_eq!(
        node.pass(1).sends(),
        Streams::at(Rate::Fast, Message::Leader)
    );
    assert_eq!(
        node.pass(2).sends(),
        Streams::at(Rate::Slow, Message::Leader)
    );
}

#[test]
fn a_leader_answers_each_request_once_and_in_order_while_it_beacons() {
    let mut leader = Driven::new(reduction(), Start::new(ME).as_elected());
    leader
        .pass(2)
        .hear(A, request(1))
        .hear(B, request(3))
        .hear(A, request(1));
    assert_eq!(
        leader.pass(1).sends(),
        Streams {
            slow: Some(Message::Leader),
            fast: grant(A, 5)
        }
    );
    assert_eq!(leader.pass(1).sends().fast, grant(A, 4));
    assert_eq!(leader.pass(1).sends().fast, grant(B, 15));
    assert_eq!(leader.pass(2).sends().fast, None);
}

#[test]
fn as_printed_colors_equal_modulo_delta_share_an_interval() {
    let wait_for = |protocol, color| {
        Driven::new(protocol, Start::new(ME).as_elected())
            .pass(2)
            .hear(A, request(color))
            .pass(1)
            .sends()
            .fast
    };
    assert_eq!(
        wait_for(reduction().as_printed(), 1),
        wait_for(reduction().as_printed(), 3)
    );
    assert_ne!(wait_for(reduction(), 1), wait_for(reduction(), 3));
}

#[test]
fn a_late_node_holds_its_request_until_it_has_listened_for_kappa1() {
    let mut guarded = Driven::new(reduction(), Start::new(ME));
    assert_eq!(
        guarded.pass(2).hear(A, Message::Leader).pass(7).sends(),
        Streams::silent()
    );
    assert!(guarded.pass(1).sends().slow.is_some());
    let mut printed = Driven::new(reduction().as_printed(), Start::new(ME));
    assert!(
        printed
            .pass(2)
            .hear(A, Message::Leader)
            .pass(1)
            .sends()
            .slow
            .is_some()
    );
}

#[test]
fn a_follower_that_does_not_win_tries_again_one_period_later() {
    let mut node = Driven::new(reduction(), Start::new(ME));
    node.hear(A, Message::Leader).pass(10).hear(
        A,
        Message::Grant {
            follower: ME,
            wait: 3,
        },
    );
    assert!(!node.pass(2).status().active);
    assert!(node.pass(1).status().active);
    assert!(
        node.pass(3)
            .hear(B, Message::Won(Color(1)))
            .pass(1)
            .status()
            .active
    );
    assert!(!node.pass(1).status().active);
    assert!(!node.pass(24).status().active);
    assert!(node.pass(1).status().active);
    assert_eq!(node.pass(4).sends().fast, Some(Message::Won(Color(2))));
}

#[test]
fn an_mw_leader_repeats_a_number_and_a_follower_moves_past_a_held_color() {
    let ask = Message::AskNumber { leader: ME };
    let number = |follower, number| Some(Message::Number { follower, number });
    let mut leader = Driven::new(Mw::new(2, 3, 2, 1), Start::new(ME));
    assert_eq!(
        leader.pass(4).hear(B, ask).pass(1).sends().fast,
        number(B, 1)
    );
    assert_eq!(
        leader.pass(1).hear(A, ask).pass(1).sends().fast,
        number(A, 2)
    );
    assert_eq!(
        leader.pass(1).hear(B, ask).pass(1).sends().fast,
        number(B, 1)
    );

    let mut follower = Driven::new(Mw::new(2, 3, 2, 1), Start::new(ME));
    follower.hear(A, Message::Leader).hear(
        A,
        Message::Number {
            follower: ME,
            number: 2,
        },
    );
    assert_eq!(
        follower
            .pass(1)
            .hear(B, Message::Final(Color(8)))
            .pass(5)
            .status()
            .color,
        Some(Color(9))
    );
}

#[test]
fn an_established_color_yields_only_to_another_established_one() {
    let mut node = Driven::new(Direct::new(2, 4, 3), Start::new(ME));
    node.pass(0).hear(A, Message::Tentative(Color(0)));
    assert_eq!(
        node.pass(1).sends(),
        Streams::at(Rate::Fast, Message::Tentative(Color(1)))
    );
    assert_eq!(
        node.pass(9).sends(),
        Streams::at(Rate::Slow, Message::Established(Color(1)))
    );
    node.hear(B, Message::Tentative(Color(1)));
    assert_eq!(
        node.pass(1).sends(),
        Streams::at(Rate::Fast, Message::Established(Color(1)))
    );
    node.hear(B, Message::Established(Color(1)));
    assert_eq!(node.pass(1).status().color, Some(Color(2)));
}

#[test]
fn direct_forgets_a_neighbor_after_a_whole_period_of_silence() {
    let mut node = Driven::new(Direct::new(2, 4, 3).forgetting(2), Start::new(ME));
    node.pass(7).hear(A, Message::Tentative(Color(1)));
    node.hear(B, Message::Tentative(Color(2)));
    assert!(node.pass(8).words().ends_with("1 had 1, 2 had 2"));
    node.hear(B, Message::Tentative(Color(2)));
    assert_eq!(node.pass(1).words(), "established, 2 had 2");
    assert_eq!(node.pass(8).words(), "established");
}

#[test]
fn direct_picks_among_all_colors_if_it_remembers_each() {
    for (gaps, color) in [(0, None), (9, Some(Color(0)))] {
        let mut node = Driven::new(Direct::new(1, 4, 3).forgetting(gaps), Start::new(ME));
        node.pass(0).hear(A, Message::Tentative(Color(1)));
        let status = node.hear(B, Message::Tentative(Color(0))).pass(1).status();
        assert_eq!(
            (status.color, status.out_of_colors),
            (color, color.is_none())
        );
    }
}

#[test]
fn adaptive_starts_its_ramp_again_when_it_gains_or_loses_a_neighbor() {
    let mut protocol = Adaptive::new();
    (protocol.first_gap, protocol.gap_step, protocol.last_gap) = (10, 10, 40);
    protocol.forget = 20;
    let mut node = Driven::new(protocol, Start::new(ME));
    let color = Message::Established(Color(5));
    assert!(node.pass(200).words().ends_with("gap 40"));
    assert!(node.hear(A, color).words().ends_with("gap 10"));
    assert!(node.pass(100).hear(A, color).words().ends_with("gap 40"));
    while node.pass(1).words().contains("1 ha") {
        assert!(node.words().ends_with("gap 40"));
    }
    assert!(node.words().ends_with("gap 10"));
}

fn last_of_two() -> Driven<ColorReduction> {
    let start = Start::new(ME).with_input_color(Color(1));
    Driven::new(ColorReduction::new(1, 2, 2), start)
}

#[test]
fn a_color_beyond_the_palette_is_ignored() {
    let mut node = Driven::new(reduction(), Start::new(ME));
    assert!(node.ignores(Message::Final(Color(3))) && !node.ignores(Message::Final(Color(2))));
    let mut node = last_of_two();
    assert!(node.ignores(Message::Final(Color(2))) && !node.ignores(Message::Final(Color(1))));
    let mut node = Driven::new(Rand4Delta::new(1, 2), Start::new(ME));
    assert!(node.pass(0).ignores(Message::Tentative(Color(5))));
    assert!(!node.ignores(Message::Tentative(Color(4))));
}

#[test]
fn a_node_with_more_neighbors_than_it_was_told_runs_out_of_colors() {
    let mut node = Driven::new(reduction(), Start::new(ME));
    node.hear(A, Message::Leader).pass(10);
    node.hear(A, grant(ME, 1).unwrap());
    node.hear(B, Message::Final(Color(1)));
    node.hear(NodeId(3), Message::Final(Color(2)));
    assert!(!node.pass(4).status().out_of_colors && node.pass(1).status().out_of_colors);

    let mut node = Driven::new(Rand4Delta::new(0, 1), Start::new(ME));
    node.pass(0).hear(A, Message::Tentative(Color(0)));
    assert!(!node.status().out_of_colors && node.pass(1).status().out_of_colors);

    let mut node = Driven::new(Direct::new(0, 1, 1), Start::new(ME));
    node.pass(0).hear(A, Message::Tentative(Color(0)));
    assert!(!node.status().out_of_colors && node.pass(1).status().out_of_colors);
}

#[test]
fn a_status_shows_the_leader_and_the_input_color() {
    let following = |status: Status| (status.role, status.leader);
    let mut node = Driven::new(reduction(), Start::new(ME));
    assert_eq!(
        following(node.hear(A, Message::Leader).status()),
        (Role::Follower, Some(A))
    );
    let mut node = Driven::new(Mw::new(2, 3, 2, 1), Start::new(ME));
    assert_eq!(
        following(node.hear(A, Message::Leader).status()),
        (Role::Follower, Some(A))
    );
    assert_eq!(last_of_two().status().input_color, Some(Color(1)));
    let first_stage = Driven::new(RandColoring::new(1, 4, 2, 2), Start::new(ME))
        .pass(0)
        .status();
    assert_eq!(
        (first_stage.color, first_stage.input_color),
        (None, Some(Color(0)))
    );
}

#[test]
fn direct_repeats_its_color_after_half_a_gap_to_one_and_a_half() {
    let protocol = Direct::new(1, 6, 3);
    let mut node = Driven::new(protocol.clone(), Start::new(ME));
    node.pass(0);
    protocol.advance(&mut node.1, 1);
    let silences = (0..protocol.pending_pick(&node.1).unwrap()).map(|index| {
        let mut node = node.1.clone();
        protocol.pick(&mut node, index);
        protocol.deadline(&node).unwrap()
    });
    assert_eq!(Vec::from_iter(silences), [3, 4, 5, 6, 7, 8]);
}

#[test]
fn a_broadcast_counts_what_it_hears() {
    let mut node = Driven::new(LocalBroadcast::new(2), Start::new(ME));
    node.hear(A, Message::Hello).hear(B, Message::Hello);
    assert_eq!(node.1.receptions(), 2);
}

#[test]
fn nodes_and_messages_are_described_by_their_counters() {
    let rival = Message::Counter {
        contest: Contest::Level1,
        value: -1,
    };
    let mut node = Driven::new(Mis::new(2, 3), Start::new(ME));
    assert_eq!(node.hear(A, rival).words(), "listens for 2, d(1) = -1");
    let mut node = Driven::new(reduction(), Start::new(ME).as_elected());
    assert_eq!(
        node.pass(2).hear(A, request(1)).hear(B, request(2)).words(),
        "c' = 0, Q = [1, 2]"
    );
    let mut node = last_of_two();
    assert_eq!(
        node.hear(A, Message::Final(Color(1))).words(),
        "picks in 2, heard {1}"
    );
    let mut node = Driven::new(Direct::new(2, 4, 3), Start::new(ME));
    node.pass(0).hear(A, Message::Tentative(Color(2)));
    assert_eq!(node.words(), "on trial for 3, 1 has 2");
    let node = Driven::new(RandColoring::new(1, 4, 2, 2), Start::new(ME));
    assert_eq!(node.words(), "phases left: 4");

    let mut node = Driven::new(MwAsync::new(1, 1, 1, 1, 4), Start::new(ME));
    assert_eq!(node.pass(1).words(), "Compete(0): c = 1");
    let pair = node.pass(2).sends().slow.unwrap();
    assert_eq!(pair.to_string(), "M_A^1(counter 1); MW: M_C^1(leader)");
}

#[test]
fn an_adaptive_node_takes_the_highest_free_color_up_to_the_neighbors_heard() {
    let mut protocol = Adaptive::new();
    (protocol.first_gap, protocol.trial) = (64, 2);
    // With no neighbor heard, it takes 0 at once, and repeats it a quarter of a gap later.
    let mut node = Driven::new(protocol, Start::new(ME));
    assert_eq!(
        node.pass(0).sends().fast,
        Some(Message::Tentative(Color(0)))
    );
    assert_eq!(node.pass(1).words(), "on trial for 1, sends in 20, gap 80");

    node.hear(A, Message::Tentative(Color(2)))
        .hear(B, Message::Tentative(Color(0)));
    assert!(node.status().conflict_pending);
    assert_eq!(
        node.pass(1).sends().fast,
        Some(Message::Tentative(Color(1)))
    );
    assert_eq!(
        node.pass(26).words(),
        "established, sends in 56, 1 has 2, 2 has 0, gap 112"
    );

    // It answers a newer color, and yields to one as old as its own.
    node.hear(B, Message::Tentative(Color(1)));
    assert_eq!(
        node.pass(1).sends().fast,
        Some(Message::Established(Color(1)))
    );
    node.pass(1).hear(B, Message::Established(Color(1)));
    assert_eq!(
        node.pass(1).sends().fast,
        Some(Message::Tentative(Color(0)))
    );
}

#[test]
fn an_adaptive_gap_follows_the_ramp_or_the_crowd() {
    let gaps = [(0, 0), (10, 50), (10, 199), (u32::MAX, 0), (0, u32::MAX)];
    assert_eq!(
        gaps.map(|(sends, neighbors)| Adaptive::new().gap(sends, neighbors)),
        [256, 416, 800, 4096, u32::MAX]
    );
}

#[test]
fn an_adaptive_backoff_doubles_when_the_node_yields_and_not_when_it_defends() {
    let mut protocol = Adaptive::new();
    (protocol.gap_step, protocol.trial) = (0, 1);
    let backoffs = |kind: fn(Color) -> Message| {
        let mut node = Driven::new(protocol, Start::new(ME));
        [(); 8].map(|()| {
            let color = node.pass(1).status().color.unwrap();
            node.hear(A, kind(color));
            node.0.advance(&mut node.1, 1);
            let backoff = node.0.pending_pick(&node.1).unwrap();
            node.pass(0);
            backoff
        })
    };
    assert_eq!(
        backoffs(Message::Established),
        [4, 8, 16, 32, 64, 128, 256, 256]
    );
    assert_eq!(backoffs(Message::Tentative), [4; 8]);
}

//! Following given runs, and refusing those that the model does not have.

use sinrcolor_model::{Assumptions, Channel, Model, Run};
use sinrcolor_properties::Property;
use sinrcolor_protocol::{Color, Mis, NodeId, Rate};

use crate::{bounded, topology, violated};

fn on_an_edge(assumptions: Assumptions) -> Model<Mis> {
    Model::new(Mis::new(2, 2), topology("clique:2"), assumptions)
}

#[test]
fn a_story_says_who_missed_what_and_when() {
    let lossy = on_an_edge(Assumptions::new(Channel::Lossy));
    let story = lossy
        .story(&violated(&lossy, Property::Independent))
        .unwrap();
    assert_eq!(
        story.lines()[6..11],
        [
            "slot 3  0 sends M_A^1(counter 2) with p1: 1 misses it",
            "        1 sends M_A^1(counter 2) with p1: 0 misses it",
            "slot 4  0 becomes a leader and takes color 0 (announces for 2)",
            "        1 becomes a leader and takes color 0 (announces for 2)",
            "independent is violated: two neighbors have both won the same election (nodes 0 and 1)",
        ]
    );
}

#[test]
fn a_run_that_the_model_does_not_have_is_refused_with_its_step() {
    let lossy = on_an_edge(Assumptions::new(Channel::Lossy));
    let run = violated(&lossy, Property::Independent).run;
    let refusal = on_an_edge(bounded(2, 2))
        .follow(&run)
        .unwrap_err()
        .to_string();
    assert_eq!(
        refusal,
        "step 5 cannot happen: the channel must deliver from node 1 to node 0"
    );

    const A: NodeId = NodeId(0);
    type Damage = fn(&mut Run);
    let damages: [(Damage, &str); 10] = [
        (|run| run.starts.truncate(1), "not those of the topology"),
        (
            |run| run.starts[0].input_color = Some(Color(0)),
            "input colors",
        ),
        (|run| run.starts[0].elected = true, "as the leaders"),
        (|run| run.clock_ranks[0] = 1, "clocks"),
        (
            |run| run.steps[1].wakes.push(A),
            "step 2 cannot happen: node 0 cannot wake",
        ),
        (|run| run.steps[1].wakes.push(NodeId(40)), "no node 40"),
        (
            |run| run.steps[1].sends.push((A, Rate::Slow)),
            "no such message",
        ),
        (
            |run| run.steps[1].receptions.push((A, NodeId(1))),
            "cannot hear node 1",
        ),
        (
            |run| run.steps[3].receptions.push((A, A)),
            "cannot hear node 0",
        ),
        (|run| run.steps[3].picks.push((A, 0)), "no option 0"),
    ];
    for (damage, cause) in damages {
        let mut damaged = run.clone();
        damage(&mut damaged);
        let refusal = lossy.follow(&damaged).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

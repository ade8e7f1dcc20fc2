//! A protocol of your own, both simulated and model-checked.
//!
//! Each node draws one of Δ+1 colors and keeps sending it. A node that hears its own color from a
//! neighbor with a lower id draws again.
//!
//! Run it with `cargo run --example own_protocol`.

use sinrcolor_model::{Assumptions, Channel, Model, Options, Topology};
use sinrcolor_properties::Property;
use sinrcolor_protocol::{
    Color, Goal, NodeId, Promise, Protocol, Reaction, Slots, Start, Status, Streams,
};
use sinrcolor_sim::{Generator, Network, Radio, Setup, Simulation};

/// What all nodes share.
struct YieldToLower {
    palette: u32,
}

/// One node's state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Node {
    id: NodeId,
    /// `None` while it draws.
    color: Option<Color>,
    must_yield: bool,
}

impl Protocol for YieldToLower {
    type Node = Node;
    type Message = Color;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Coloring, self.palette).endless()
    }

    fn wake(&self, start: Start) -> Node {
        Node {
            id: start.id,
            color: None,
            must_yield: false,
        }
    }

    fn streams(&self, node: &Node) -> Streams<Color> {
        Streams {
            slow: node.color,
            fast: None,
        }
    }

    fn receive(&self, node: &mut Node, from: NodeId, &color: &Color) -> Reaction {
        let clashes = node.color == Some(color) && from < node.id;
        node.must_yield |= clashes;
        Reaction::changed_if(clashes)
    }

    fn deadline(&self, node: &Node) -> Option<Slots> {
        node.must_yield.then_some(1)
    }

    fn advance(&self, node: &mut Node, _slots: Slots) {
        if node.must_yield {
            (node.color, node.must_yield) = (None, false);
        }
    }

    fn pending_pick(&self, node: &Node) -> Option<u32> {
        node.color.is_none().then_some(self.palette)
    }

    fn pick(&self, node: &mut Node, index: u32) {
        node.color = Some(Color(index));
    }

    fn status(&self, node: &Node) -> Status {
        let mut status = Status::default();
        (status.color, status.conflict_pending) = (node.color, node.must_yield);
        status
    }
}

const PROPERTIES: [Property; 3] = [Property::Palette, Property::Stable, Property::CanFinish];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // One run on 300 nodes, under SINR interference.
    let network = Network::new(Generator::Uniform.generate(300, 1)?, Radio::default())?;
    let palette = network.graph().max_degree() + 1;
    let protocol = YieldToLower { palette };
    let mut setup = Setup::new(0.3 / f64::from(palette), 0.0);
    setup.properties = PROPERTIES.to_vec();
    let outcome = Simulation::new(&network, &protocol, setup)?.run(50_000, &mut ());
    assert!(outcome.violations.is_empty());
    println!(
        "valid after {} slots",
        outcome.slots_to_valid.ok_or("never valid")?
    );

    // Every run on every small graph, whatever is lost.
    let lossy = Assumptions::new(Channel::Lossy);
    for topology in Topology::all_connected(4)? {
        let palette = topology.graph().max_degree() + 1;
        let model = Model::new(YieldToLower { palette }, topology, lossy);
        let report = model.check(&PROPERTIES, &Options::default())?;
        assert!(report.holds());
        println!("holds on {} in {} states", model.topology(), report.states);
    }

    // With Δ colors it cannot finish on a triangle, and the checker says so.
    let model = Model::new(YieldToLower { palette: 2 }, "clique:3".parse()?, lossy);
    let report = model.check(&PROPERTIES, &Options::default())?;
    let found = report.counterexamples().next().ok_or("no violation")?;
    print!("{}", model.story(found)?);
    Ok(())
}

#[test]
fn it_is_simulated_and_checked() {
    main().unwrap();
}

//! What a neighbor may say: each message that a node was found to offer, as its receiver sees it.
//!
//! A message cannot be renamed. So a node that offers it is kept, renamed, and asked again.

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use sinrcolor_protocol::{Color, NodeId, Protocol, Rate, Subject};

use super::ProofError;
use super::ids::{self, Names, OWN, PARTNER};

pub(super) type LetterId = u32;

/// The first input color that a node has found for itself, and its first final color. Neither can
/// change once it is set, whatever the protocol does.
pub(super) type Commitment = [Option<Color>; 2];

pub(super) const UNCOMMITTED: Commitment = [None; 2];

/// Whether a node with the `earlier` commitment can come to have the `later` one.
#[inline]
pub(super) fn can_precede(earlier: Commitment, later: Commitment) -> bool {
    (earlier.iter().zip(later)).all(|(&earlier, later)| earlier.is_none() || earlier == later)
}

/// A message with its sender's commitment, up to the names of nodes.
pub(super) struct Letter<M> {
    pub(super) commitment: u32,
    /// The number of its subject. `None` if that names a third node, so that two messages with
    /// this letter may differ in it.
    pub(super) subject: Option<u32>,
    /// For each neighbor as its sender, with every choice of who the third nodes in it are.
    forms: Vec<Vec<Form<M>>>,
}

impl<M> Letter<M> {
    #[inline]
    pub(super) fn forms(&self, from: NodeId) -> &[Form<M>] {
        &self.forms[from.index() - 1]
    }
}

pub(super) struct Form<M> {
    pub(super) message: M,
    /// Under each of the trial renamings.
    pub(super) renamed: Vec<M>,
}

/// The first node found to offer some message.
struct Sender<P: Protocol> {
    node: P::Node,
    rate: Rate,
    /// The neighbors that the message names.
    named: Vec<NodeId>,
    renamed: Vec<P::Message>,
}

pub(super) struct Alphabet<P: Protocol> {
    protocol: Arc<P>,
    degree: u32,
    pub(super) renamings: Vec<Names>,
    pub(super) letters: IndexMap<(P::Message, u32), Letter<P::Message>, FxBuildHasher>,
    pub(super) commitments: IndexSet<Commitment, FxBuildHasher>,
    subjects: IndexSet<Subject, FxBuildHasher>,
    senders: FxHashMap<P::Message, Sender<P>>,
    /// By message, receiver and commitment.
    known: FxHashMap<(P::Message, NodeId, u32), LetterId>,
    pub(super) bytes: usize,
}

impl<P: Protocol> Alphabet<P> {
    pub(super) fn new(protocol: Arc<P>, degree: u32) -> Self {
        Self {
            protocol,
            degree,
            // A node, its neighbors, and those of one of them.
            renamings: ids::trial_renamings(2 * degree + 1),
            letters: IndexMap::default(),
            commitments: IndexSet::from_iter([UNCOMMITTED]),
            subjects: IndexSet::default(),
            senders: FxHashMap::default(),
            known: FxHashMap::default(),
            bytes: 0,
        }
    }

    /// The letter that `receiver` gets when `node` sends `message` at `rate`.
    pub(super) fn letter(
        &mut self,
        (node, commitment): (&P::Node, u32),
        (rate, message): (Rate, P::Message),
        receiver: NodeId,
    ) -> Result<LetterId, ProofError> {
        if let Some(&known) = self.known.get(&(message, receiver, commitment)) {
            return Ok(known);
        }
        if !self.senders.contains_key(&message) {
            let sender = self.sender(node, rate, message)?;
            self.senders.insert(message, sender);
        }
        let sender = &self.senders[&message];
        let names = self.names_at(receiver, PARTNER, sender);
        let key = (self.offered(sender, &names)?, commitment);
        if !self.letters.contains_key(&key) {
            let forms = (self
                .neighbors()
                .map(|from| self.forms(receiver, from, sender)))
            .collect::<Result<Vec<_>, _>>()?;
            let subject = self.protocol.subject(&key.0);
            let far = NodeId(2 * self.degree + 1);
            let moved = |(at, &name): (u32, &NodeId)| match name.0 > self.degree {
                true => NodeId(far.0 + at),
                false => name,
            };
            let other = self.offered(sender, &Vec::from_iter((0..).zip(&names).map(moved)))?;
            let subject = (subject == self.protocol.subject(&other))
                .then(|| self.subjects.insert_full(subject).0 as u32);
            let messages = forms.iter().flatten().count() * (self.renamings.len() + 4);
            self.bytes += messages * size_of::<P::Message>() + 8 * size_of::<Sender<P>>();
            let letter = Letter {
                commitment,
                subject,
                forms,
            };
            self.letters.insert(key, letter);
        }
        let id = self.letters.get_index_of(&key).unwrap_or_default() as LetterId;
        self.known.insert((message, receiver, commitment), id);
        Ok(id)
    }

    /// What an offered `message` must become under the trial renaming with this index.
    pub(super) fn renamed(&self, message: &P::Message, renaming: usize) -> P::Message {
        self.senders[message].renamed[renaming]
    }

    fn neighbors(&self) -> impl Iterator<Item = NodeId> + use<P> {
        (1..=self.degree).map(NodeId)
    }

    fn sender(
        &self,
        node: &P::Node,
        rate: Rate,
        message: P::Message,
    ) -> Result<Sender<P>, ProofError> {
        let mut sender = Sender {
            node: node.clone(),
            rate,
            named: Vec::new(),
            renamed: Vec::new(),
        };
        for id in self.neighbors() {
            let mut names = Vec::from_iter((0..=self.degree).map(NodeId));
            names[id.index()] = NodeId(self.degree + 1);
            if self.offered(&sender, &names)? != message {
                sender.named.push(id);
            }
        }
        sender.renamed = (self.renamings.iter())
            .map(|names| self.offered(&sender, names))
            .collect::<Result<_, _>>()?;
        Ok(sender)
    }

    /// The sender's ids as `receiver` knows them, if the sender is its neighbor `from` and they
    /// have no neighbor in common. Those that the message names come first, so that like messages
    /// become equal.
    fn names_at(&self, receiver: NodeId, from: NodeId, sender: &Sender<P>) -> Names {
        let mut thirds = Vec::from_iter(self.neighbors().filter(|&id| id != receiver));
        thirds.sort_by_key(|id| !sender.named.contains(id));
        let mut names = vec![from; self.degree as usize + 1];
        names[receiver.index()] = OWN;
        for (name, id) in (self.degree + 1..).zip(thirds) {
            names[id.index()] = NodeId(name);
        }
        names
    }

    fn forms(
        &self,
        receiver: NodeId,
        from: NodeId,
        sender: &Sender<P>,
    ) -> Result<Vec<Form<P::Message>>, ProofError> {
        let thirds = Vec::from_iter(sender.named.iter().copied().filter(|&id| id != receiver));
        let apart = self.names_at(receiver, from, sender);
        let form = |names: Names| {
            let renamed = self.renamings.iter().map(|renaming| {
                let twice = names.iter().map(|&name| ids::new_name(renaming, name));
                self.offered(sender, &Vec::from_iter(twice))
            });
            Ok(Form {
                message: self.offered(sender, &names)?,
                renamed: renamed.collect::<Result<_, _>>()?,
            })
        };
        ids::identifications(apart, &thirds, &Vec::from_iter(self.neighbors()))
            .into_iter()
            .map(form)
            .collect()
    }

    fn offered(&self, sender: &Sender<P>, names: &[NodeId]) -> Result<P::Message, ProofError> {
        let node = ids::renamed(&*self.protocol, &sender.node, names);
        let message = self.protocol.streams(&node).get(sender.rate).copied();
        message.ok_or(ProofError::FalseSymmetry)
    }
}

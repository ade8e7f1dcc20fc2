//! What a neighbor may say: each message that a node was found to offer, as its receiver sees it.
//!
//! A message cannot be renamed. So a node that offers it is kept, renamed, and asked again.

use std::cmp::Ordering;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use sinrcolor_protocol::{Color, NodeId, Protocol, Rate, Subject};

use super::ProofError;
use super::ids::{self, Ids, LinkIds};
use super::slot_count::Slot;
use super::trials::{Trial, Trials};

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

/// What is known of a node's past, besides its state.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Past {
    /// Its number among the alphabet's commitments.
    pub(super) commitment: u32,
    pub(super) slot: Slot,
}

/// A message with its sender's past, up to the names of nodes.
pub(super) struct Letter<M> {
    pub(super) past: Past,
    /// The number of its subject. `None` if that names a third node, so that two messages with
    /// this letter may differ in it.
    pub(super) subject: Option<u32>,
    forms: Forms<M>,
}

/// By the places of the receiver and of the sender, with every choice of who the third nodes in it
/// are. Empty where the two are in another order than the letter's.
type Forms<M> = Vec<Vec<Vec<Form<M>>>>;

pub(super) struct Form<M> {
    pub(super) message: M,
    /// Under each of the trial renamings that has names for it.
    pub(super) renamed: Vec<Option<M>>,
}

/// The first node found to offer some message.
struct Sender<P: Protocol> {
    node: P::Node,
    rate: Rate,
    /// The neighbors that the message names.
    named: Vec<NodeId>,
    renamed: Vec<P::Message>,
}

/// A message as its receiver sees it under the lowest ids, those ids, and the sender's past.
type Key<M> = (M, LinkIds, Past);

pub(super) struct Alphabet<P: Protocol> {
    protocol: Arc<P>,
    ids: Ids,
    pub(super) trials: Trials,
    pub(super) letters: IndexMap<Key<P::Message>, Letter<P::Message>, FxBuildHasher>,
    pub(super) commitments: IndexSet<Commitment, FxBuildHasher>,
    subjects: IndexSet<Subject, FxBuildHasher>,
    /// By the message and the sender's own id.
    senders: FxHashMap<(P::Message, NodeId), Sender<P>>,
    /// By the message and the link as the sender sees them.
    known: FxHashMap<Key<P::Message>, LetterId>,
    pub(super) bytes: usize,
}

impl<P: Protocol> Alphabet<P> {
    pub(super) fn new(protocol: Arc<P>, ids: Ids) -> Self {
        Self {
            protocol,
            ids,
            trials: Trials::new(ids),
            letters: IndexMap::default(),
            commitments: IndexSet::from_iter([UNCOMMITTED]),
            subjects: IndexSet::default(),
            senders: FxHashMap::default(),
            known: FxHashMap::default(),
            bytes: 0,
        }
    }

    /// The letter that the partner on `link` gets when `node` sends `message` at `rate`.
    pub(super) fn letter(
        &mut self,
        (node, past): (&P::Node, Past),
        (rate, message): (Rate, P::Message),
        link: LinkIds,
    ) -> Result<LetterId, ProofError> {
        if let Some(&known) = self.known.get(&(message, link, past)) {
            return Ok(known);
        }
        if !self.senders.contains_key(&(message, link.own)) {
            let sender = self.sender(node, link.own, rate, message)?;
            self.senders.insert((message, link.own), sender);
        }
        let (ids, sender) = (self.ids, &self.senders[&(message, link.own)]);
        let seen = ids.seen_from_partner(link);
        let apart = ids
            .translations(link, &sender.named, seen, &[])
            .swap_remove(0);
        let key = (
            self.offered(sender, |id| ids.translated(&apart, id))?,
            seen,
            past,
        );
        if !self.letters.contains_key(&key) {
            let forms = self.all_forms(sender, link)?;
            let moving_thirds = |id| match ids.translated(&apart, id) {
                end if end == seen.own || end == seen.partner => end,
                third => NodeId(third.0 + 1),
            };
            let subject = self.protocol.subject(&key.0);
            let moved_subject = self.protocol.subject(&self.offered(sender, moving_thirds)?);
            let subject =
                (subject == moved_subject).then(|| self.subjects.insert_full(subject).0 as u32);
            let messages = forms.iter().flatten().flatten().count() * (self.trials.all.len() + 4);
            self.bytes += messages * size_of::<Option<P::Message>>() + 8 * size_of::<Sender<P>>();
            let letter = Letter {
                past,
                subject,
                forms,
            };
            self.letters.insert(key, letter);
        }
        let id = self.letters.get_index_of(&key).unwrap_or_default() as LetterId;
        self.known.insert((message, link, past), id);
        Ok(id)
    }

    /// What `letter` may be to the node at one place, from its neighbor at another.
    #[inline]
    pub(super) fn forms(&self, letter: LetterId, own: usize, from: usize) -> &[Form<P::Message>] {
        &self.letters[letter as usize].forms[own][from]
    }

    /// What the `message` that a node with the id `own` offers must become under a trial renaming.
    pub(super) fn renamed(&self, message: P::Message, own: NodeId, trial: usize) -> P::Message {
        self.senders[&(message, own)].renamed[trial]
    }

    pub(super) fn text(&self, letter: LetterId) -> String {
        let Some((&(message, link, _), _)) = self.letters.get_index(letter as usize) else {
            return String::new();
        };
        match self.ids.order(link) {
            None => message.to_string(),
            Some(Ordering::Less) => format!("{message} (to a lower id)"),
            Some(_) => format!("{message} (to a higher id)"),
        }
    }

    /// Each letter in words, with its commitment. Letters that differ only in their slots are one.
    pub(super) fn texts(&self) -> Vec<String> {
        let mut texts = IndexMap::<_, _, FxBuildHasher>::default();
        for (id, &(message, link, past)) in (0..).zip(self.letters.keys()) {
            let colors = self.commitments[past.commitment as usize];
            let held = (["input", "final"].iter().zip(colors))
                .filter_map(|(kind, color)| Some(format!(", with {kind} color {}", color?)));
            let text = self.text(id) + &String::from_iter(held);
            texts.insert((message, link, past.commitment), text);
        }
        texts.into_values().collect()
    }

    fn sender(
        &self,
        node: &P::Node,
        own: NodeId,
        rate: Rate,
        message: P::Message,
    ) -> Result<Sender<P>, ProofError> {
        let mut sender = Sender {
            node: node.clone(),
            rate,
            named: Vec::new(),
            renamed: Vec::new(),
        };
        for neighbor in self.ids.all().filter(|&id| id != own) {
            let replaced = |id| {
                if id == neighbor {
                    self.ids.stranger_like(id)
                } else {
                    id
                }
            };
            if self.offered(&sender, replaced)? != message {
                sender.named.push(neighbor);
            }
        }
        sender.renamed = (self.trials.all.iter())
            .map(|trial| self.offered(&sender, |id| trial.name(id)))
            .collect::<Result<_, _>>()?;
        Ok(sender)
    }

    fn all_forms(
        &self,
        sender: &Sender<P>,
        link: LinkIds,
    ) -> Result<Forms<P::Message>, ProofError> {
        let known = Vec::from_iter(self.ids.all());
        let forms = |own, partner| {
            let receiver = LinkIds { own, partner };
            let ways = match own == partner {
                true => Vec::new(),
                false => self.ids.translations(link, &sender.named, receiver, &known),
            };
            ways.iter().map(|way| self.form(sender, way)).collect()
        };
        let from_each = |own| self.ids.all().map(|partner| forms(own, partner)).collect();
        self.ids.own_ids().map(from_each).collect()
    }

    fn form(
        &self,
        sender: &Sender<P>,
        translation: &[NodeId],
    ) -> Result<Form<P::Message>, ProofError> {
        let name = |id| self.ids.translated(translation, id);
        let mentioned = ids::mentioned(&*self.protocol, &sender.node);
        let renamed = |trial: &Trial| {
            let has_names = mentioned.iter().all(|&id| trial.can_name(name(id)));
            let message = has_names.then(|| self.offered(sender, |id| trial.name(name(id))));
            message.transpose()
        };
        Ok(Form {
            message: self.offered(sender, name)?,
            renamed: self
                .trials
                .all
                .iter()
                .map(renamed)
                .collect::<Result<_, _>>()?,
        })
    }

    fn offered(
        &self,
        sender: &Sender<P>,
        name: impl FnMut(NodeId) -> NodeId,
    ) -> Result<P::Message, ProofError> {
        let node = ids::renamed(&*self.protocol, &sender.node, name);
        let message = self.protocol.streams(&node).get(sender.rate).copied();
        message.ok_or(ProofError::FalseSymmetry)
    }
}

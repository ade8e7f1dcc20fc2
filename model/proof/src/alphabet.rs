//! What a neighbor may say: each message that a node was found to offer, as its receiver sees it.
//!
//! A message cannot be renamed. So a node that offers it is kept, renamed, and asked again.

use std::cmp::Ordering;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use sinrcolor_protocol::{Color, NodeId, Protocol, Rate, Subject};
use sinrcolor_search::erased::{ErasedMessage, ErasedNode, ErasedProtocol};

use crate::ids;
use crate::slot_count::Slot;
use crate::trials::{Trial, Trials};
use crate::{Ids, LinkIds, ProofError};

pub(crate) type LetterId = u32;

/// The first input color that a node has found for itself, and its first final color. Neither can
/// change once it is set, whatever the protocol does.
pub(crate) type Commitment = [Option<Color>; 2];

pub(crate) const UNCOMMITTED: Commitment = [None; 2];

/// Whether a node with the `earlier` commitment can come to have the `later` one.
#[inline]
pub(crate) fn can_precede(earlier: Commitment, later: Commitment) -> bool {
    (earlier.iter().zip(later)).all(|(&earlier, later)| earlier.is_none() || earlier == later)
}

/// What is known of a node's past, besides its state.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Past {
    /// Its number among the alphabet's commitments.
    pub(crate) commitment: u32,
    pub(crate) slot: Slot,
}

/// A message with its sender's past, up to the names of nodes.
pub(crate) struct Letter {
    pub(crate) past: Past,
    /// The number of its subject. `None` if that names a third node, so that two messages with
    /// this letter may differ in it.
    pub(crate) subject: Option<u32>,
    forms: Forms,
}

/// By the places of the receiver and of the sender, with every choice of who the third nodes in it
/// are. Empty where the two are in another order than the letter's.
type Forms = Vec<Vec<Vec<Form>>>;

pub(crate) struct Form {
    pub(crate) message: ErasedMessage,
    /// Under each of the trial renamings that has names for it.
    pub(crate) renamed: Vec<Option<ErasedMessage>>,
}

/// The first node found to offer some message.
struct Sender {
    node: ErasedNode,
    rate: Rate,
    /// The neighbors that the message names.
    named: Vec<NodeId>,
    renamed: Vec<ErasedMessage>,
}

/// A message as its receiver sees it under the lowest ids, those ids, and the sender's past.
type Key = (ErasedMessage, LinkIds, Past);

pub(crate) struct Alphabet {
    protocol: ErasedProtocol,
    ids: Ids,
    pub(crate) trials: Trials,
    pub(crate) letters: IndexMap<Key, Letter, FxBuildHasher>,
    pub(crate) commitments: IndexSet<Commitment, FxBuildHasher>,
    subjects: IndexSet<Subject, FxBuildHasher>,
    /// By the message and the sender's own id.
    senders: FxHashMap<(ErasedMessage, NodeId), Sender>,
    /// By the message and the link as the sender sees them.
    known: FxHashMap<Key, LetterId>,
    pub(crate) bytes: usize,
}

impl Alphabet {
    pub(crate) fn new(protocol: ErasedProtocol, ids: Ids) -> Self {
        Self {
            trials: Trials::new(&protocol, ids),
            protocol,
            ids,
            letters: IndexMap::default(),
            commitments: IndexSet::from_iter([UNCOMMITTED]),
            subjects: IndexSet::default(),
            senders: FxHashMap::default(),
            known: FxHashMap::default(),
            bytes: 0,
        }
    }

    /// The letter that the partner on `link` gets when `node` sends `message` at `rate`.
    pub(crate) fn letter(
        &mut self,
        (node, past): (&ErasedNode, Past),
        (rate, message): (Rate, ErasedMessage),
        link: LinkIds,
    ) -> Result<LetterId, ProofError> {
        if let Some(&known) = self.known.get(&(message, link, past)) {
            return Ok(known);
        }
        if !self.senders.contains_key(&(message, link.own)) {
            let sender = self.sender(node, link.own, rate, message)?;
            self.senders.insert((message, link.own), sender);
        }
        let ids = self.ids;
        let sender = &self.senders[&(message, link.own)];
        let seen = ids.seen_from_partner(link);
        let ways = ids.translations(link, &sender.named, seen, &[]);
        let apart = &ways[0];
        let as_seen = self.offered(sender, |id| ids.translated(apart, id))?;
        let key = (as_seen, seen, past);
        if !self.letters.contains_key(&key) {
            let forms = self.all_forms(sender, link)?;
            let moving_thirds = |id| match ids.translated(apart, id) {
                end if end == seen.own || end == seen.partner => end,
                third => NodeId(third.0 + 1),
            };
            let subject = self.protocol.subject(&key.0);
            let moved_subject = self.protocol.subject(&self.offered(sender, moving_thirds)?);
            let subject =
                (subject == moved_subject).then(|| self.subjects.insert_full(subject).0 as u32);
            self.bytes += self.letter_bytes(&forms);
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

    /// An estimate, with the letter's senders and the messages that are stored for it.
    fn letter_bytes(&self, forms: &Forms) -> usize {
        let forms = forms.iter().flatten().flatten();
        let handles = forms.clone().count() * (self.trials.all.len() + 4);
        let messages = forms.flat_map(|form| form.renamed.iter().flatten().chain([&form.message]));
        handles * size_of::<Option<ErasedMessage>>()
            + FxHashSet::from_iter(messages).len() * self.protocol.message_bytes
            + 8 * (size_of::<Sender>() + self.protocol.node_bytes)
    }

    /// What `letter` may be to the node at one place, from its neighbor at another.
    #[inline]
    pub(crate) fn forms(&self, letter: LetterId, own: usize, from: usize) -> &[Form] {
        &self.letters[letter as usize].forms[own][from]
    }

    /// What the `message` that a node with the id `own` offers must become under a trial renaming.
    pub(crate) fn renamed(
        &self,
        message: ErasedMessage,
        own: NodeId,
        trial: usize,
    ) -> ErasedMessage {
        self.senders[&(message, own)].renamed[trial]
    }

    pub(crate) fn text(&self, letter: LetterId) -> String {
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
    pub(crate) fn texts(&self) -> Vec<String> {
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
        node: &ErasedNode,
        own: NodeId,
        rate: Rate,
        message: ErasedMessage,
    ) -> Result<Sender, ProofError> {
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

    fn all_forms(&self, sender: &Sender, link: LinkIds) -> Result<Forms, ProofError> {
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

    fn form(&self, sender: &Sender, translation: &[NodeId]) -> Result<Form, ProofError> {
        let name = |id| self.ids.translated(translation, id);
        let mentioned = ids::mentioned(&self.protocol, &sender.node);
        let renamed = |trial: &Trial| {
            let has_names = mentioned.iter().all(|&id| trial.can_name(name(id)));
            let message = has_names.then(|| self.offered(sender, |id| trial.name(name(id))));
            message.transpose()
        };
        let trials = self.trials.all.iter();
        Ok(Form {
            message: self.offered(sender, name)?,
            renamed: trials.map(renamed).collect::<Result<_, _>>()?,
        })
    }

    fn offered(
        &self,
        sender: &Sender,
        name: impl FnMut(NodeId) -> NodeId,
    ) -> Result<ErasedMessage, ProofError> {
        let node = ids::renamed(&self.protocol, &sender.node, name);
        let message = self.protocol.streams(&node).get(sender.rate).copied();
        message.ok_or(ProofError::FalseSymmetry)
    }
}

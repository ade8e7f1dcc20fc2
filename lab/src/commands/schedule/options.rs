//! What a user can choose about a frame.

use std::path::PathBuf;

use serde::Serialize;
use sinrcolor_sim::schedule::Requirement;

use crate::options::keys::{count, decibels, field_keys, real, word};
use crate::{Key, Keys, NetworkOptions, PictureOptions, Result};

/// The options for making a TDMA frame, which is then checked by the plain SINR formula.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ScheduleOptions {
    /// The nodes and the radio.
    pub network: NetworkOptions,
    /// Who finds the frame.
    pub method: Method,
    /// Every link's SINR must be this many dB above β.
    pub margin_db: f64,
    /// Every link must be decoded with at least this chance, under fading or over a trace.
    pub reliability: Option<f64>,
    /// The most channels to use. `None` is 1.
    pub channels: Option<u32>,
    /// Scales the central method's search for a shorter frame. 0 is first-fit alone, and `None` is 1.
    pub effort: Option<f64>,
    /// Decides every random draw, and places random nodes.
    pub seed: u64,
    /// The threads to use, or 0 for every core. It never changes the result.
    pub threads: usize,
    /// Where the frame is to be written.
    pub out: Option<PathBuf>,
    /// Where each node's cells are to be written, as `.json` or `.h`.
    pub cells: Option<PathBuf>,
    /// Where the report and the plot are to be written.
    pub pictures: PictureOptions,
}

/// Who finds a frame.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, strum::EnumString, strum::VariantNames,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// A planner that knows every link.
    #[default]
    Central,
    /// The nodes, by a coloring protocol at raised power.
    Distributed,
}

impl Default for ScheduleOptions {
    fn default() -> Self {
        Self {
            network: NetworkOptions::default(),
            method: Method::default(),
            margin_db: 0.0,
            reliability: None,
            channels: None,
            effort: None,
            seed: 1,
            threads: 0,
            out: None,
            cells: None,
            pictures: PictureOptions::default(),
        }
    }
}

impl ScheduleOptions {
    pub(crate) fn all_keys() -> Keys<Self> {
        let mut method = field_keys! {
            Self;
            /// Who finds the frame [default: central]
            method: "METHOD" = word,
        };
        method.named("method").choices = vec![
            (
                "central",
                "A planner that knows every link: first-fit under SINR, then improvement",
            ),
            (
                "distributed",
                "The nodes: a coloring protocol at raised power, over a larger reuse distance",
            ),
        ];
        let search = field_keys! {
            Self;
            /// Give each sender one of this many channels too. Only senders on one channel
            /// interfere [default: 1]
            channels: "N" = Some(count),
            /// Scales the central method's search for a shorter frame; 0 is first-fit alone
            /// [default: 1]
            effort: "FACTOR" = Some(effort),
        };
        let files = field_keys! {
            Self;
            /// Write the frame (id,slot or id,slot,channel) as .csv, .tsv, .json or .geojson
            out: "FRAME.csv" = Some(path),
            /// Write each node's cells: .json, or .h for Contiki-NG's TSCH
            cells: "FILE" = Some(path),
        };
        let own = method
            .with(margin_key(|options| &mut options.margin_db))
            .with(reliability_key(|options| &mut options.reliability))
            .and(search)
            .with(Key::seed("every random draw", |options| &mut options.seed))
            .with(Key::threads(
                "How many threads to use",
                |options, threads| options.threads = threads,
            ))
            .and(files);
        let pictures = PictureOptions::keys().within(|options: &mut Self| &mut options.pictures);
        NetworkOptions::keys_around(|options: &mut Self| &mut options.network, own.and(pictures))
    }

    pub(crate) fn effort(&self) -> f64 {
        self.effort.unwrap_or(1.0)
    }

    pub(crate) fn requirement(&self) -> Requirement {
        requirement(self.margin_db, self.reliability)
    }
}

pub(crate) fn requirement(margin_db: f64, reliability: Option<f64>) -> Requirement {
    let mut requirement = Requirement::with_margin(margin_db);
    requirement.reliability = reliability;
    requirement
}

pub(crate) fn margin_key<T: 'static>(margin_db: fn(&mut T) -> &mut f64) -> Key<T> {
    let help = "In a frame, every link's SINR must be this many dB above β [default: 0]";
    Key::new("margin", "DB", help, move |options, text| {
        let db = decibels(text).ok().filter(|db| (0.0..=1000.0).contains(db));
        let cause = "write a number of decibels from 0 to 1000, such as 2 or 2dB";
        *margin_db(options) = db.ok_or(cause)?.abs();
        Ok(())
    })
}

pub(crate) fn reliability_key<T: 'static>(reliability: fn(&mut T) -> &mut Option<f64>) -> Key<T> {
    let help = "In a frame, every link must be decoded with at least this chance, under fading or \
                else over the channels and times of a measured trace";
    Key::new("reliability", "R", help, move |options, text| {
        real(text).map(|chance| *reliability(options) = Some(chance))
    })
}

fn effort(text: &str) -> Result<f64, String> {
    let effort = real(text).ok().filter(|it| (0.0..=1e6).contains(it));
    let cause = "write a number from 0 to 1000000, such as 0.1 or 10";
    Ok(effort.ok_or(cause)?.abs())
}

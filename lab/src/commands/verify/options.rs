//! What a user can choose about a verification.

use std::path::PathBuf;

use sinrcolor_diagnostic::Flag;
use sinrcolor_formats::Columns;

use crate::commands::schedule::options::{margin_key, reliability_key};
use crate::options::keys::{field_keys, parse, whole_in};
use crate::{Key, Keys, NetworkOptions, PictureOptions, Result};

/// The options for judging anyone's coloring or frame.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VerifyOptions {
    /// The nodes and the radio.
    pub network: NetworkOptions,
    /// The file with the coloring or the frame.
    pub labels: Option<PathBuf>,
    /// Its columns, if their names do not tell.
    pub columns: Option<Columns>,
    /// Whether to judge it as a frame, under the radio model.
    pub schedule: bool,
    /// In a frame, every link's SINR must be this many dB above β.
    pub margin_db: f64,
    /// In a frame, every link must be decoded with at least this chance, under fading or over a trace.
    pub reliability: Option<f64>,
    /// The most channels that a frame may use. Offsets that are equal modulo this are one channel.
    pub channels: Option<u32>,
    /// The seed that placed random nodes, and decided the shadowing.
    pub seed: u64,
    /// Where the report and the plot of a frame are to be written.
    pub pictures: PictureOptions,
}

impl Default for VerifyOptions {
    fn default() -> Self {
        Self {
            network: NetworkOptions::default(),
            labels: None,
            columns: None,
            schedule: false,
            margin_db: 0.0,
            reliability: None,
            channels: None,
            seed: 1,
            pictures: PictureOptions::default(),
        }
    }
}

impl VerifyOptions {
    pub(crate) fn all_keys() -> Keys<Self> {
        let mut file = field_keys! {
            Self;
            /// The coloring (id,color) or the frame (id,slot or id,slot,channel): a table, .xlsx,
            /// JSON or GeoJSON
            labels as "colors": "COLORS" = Some(path),
            /// Check a TDMA frame under the radio model
            schedule: "" = parse,
        };
        file.named("colors").is_positional = true;
        let layout = field_keys! {
            Self;
            /// A frame may use at most this many channels. Its channel_offset counts modulo this
            channels: "N" = Some(channels),
            /// The columns of the coloring, if their names do not tell: id=NAME,color=NAME or
            /// -,id,slot
            columns as "coloring_columns": "LIST" = Some(parse),
        };
        let own = file
            .with(margin_key(|options| &mut options.margin_db))
            .with(reliability_key(|options| &mut options.reliability))
            .and(layout)
            .with(Key::seed("the shadowing", |options| &mut options.seed));
        let pictures = PictureOptions::keys().within(|options: &mut Self| &mut options.pictures);
        NetworkOptions::keys_around(|options: &mut Self| &mut options.network, own.and(pictures))
    }

    /// Refuses options that do not go together. Gives the network, and the file to judge.
    pub(crate) fn settled(&self) -> Result<(NetworkOptions, PathBuf)> {
        let mut network = self.network.for_frame(self.reliability);
        // With random nodes, the only file is the coloring.
        let labels = self
            .labels
            .clone()
            .or_else(|| network.random.and_then(|_| network.file.take()));
        let Some(labels) = labels else {
            bail!(
                Options,
                "give a deployment and then a coloring, such as nodes.csv colors.csv"
            );
        };
        let for_frames = [
            ("margin", self.margin_db != 0.0),
            ("reliability", self.reliability.is_some()),
            ("channels", self.channels.is_some()),
            ("report", self.pictures.report.is_some()),
            ("plot", self.pictures.plot.is_some()),
        ];
        if let Some((name, _)) = for_frames.iter().find(|given| given.1 && !self.schedule) {
            let flag = Flag::named(name);
            let schedule = Flag::suggest_switch("schedule");
            bail!(Options, "{flag} is only for a frame; pass {schedule}");
        }
        Ok((network, labels))
    }
}

fn channels(text: &str) -> Result<u32, String> {
    whole_in(text, 1..=u32::MAX.into())
}

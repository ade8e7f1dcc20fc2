//! Readers and writers for wireless deployments, colorings and schedules.
//!
//! [`read_deployment`] takes the file that a wireless engineer already has, and tells its format
//! from its content:
//!
//! - tables with any common separator, decimal mark and encoding, and `.xlsx` workbooks;
//! - JSON lists of nodes, JSON Lines, Esri JSON, and GeoJSON points;
//! - KML, KMZ, GPX and GraphML;
//! - Cooja, Sinalgo, ns-2, NetAnim, BonnMotion and TSPLIB files;
//! - measured links, as k7 traces, TOSSIM gains, square tables, or tables of RSSI or path loss;
//! - any of them gzipped.
//!
//! Where a file is ambiguous, the error names the field of [`ReadOptions`] that settles it.
//!
//! ```
//! use sinrcolor_formats::{Label, OutputFormat, ReadOptions, Source, read_deployment, write_labels};
//!
//! let saved = "Second floor\nName;X (cm);Y (cm)\ndoor;0;12,5\n=desk;300;400\n";
//! let file = read_deployment(Source::from_bytes("floor.csv", saved)?, &ReadOptions::default())?;
//! assert_eq!(file.deployment.ids(), ["door", "=desk"]);
//! assert_eq!(file.deployment.positions().unwrap(), [[0.0, 0.125, 0.0], [3.0, 4.0, 0.0]]);
//!
//! let mut csv = Vec::new();
//! write_labels(&mut csv, OutputFormat::Csv, Label::Color, &file.deployment, None, &[Some(0), Some(1)])?;
//! assert_eq!(csv, b"id,color\ndoor,0\n'=desk,1\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod deployment;
mod destination;
mod labels;
mod link_table;

pub use deployment::{Degrees, DeploymentFile, Reading, read_deployment};
#[doc(hidden)]
pub use deployment::{ROW, row_number};
pub use destination::{Destination, PendingFile, WriteError, discard_pending_files};
#[doc(hidden)]
pub use labels::are_swapped;
pub use labels::{
    Label, Labels, NodeColumn, OutputFormat, read_labels, spreadsheet_text, write_frame,
    write_labels, write_labels_with,
};
pub use link_table::write_links;
pub use sinrcolor_diagnostic::Diagnostic;
#[doc(hidden)]
pub use sinrcolor_diagnostic::Flag;
pub use sinrcolor_tables::{
    Columns, DecimalMark, Length, MissingRows, ParseOptionError, Place, ReadError, ReadOptions,
    Source, Unit,
};

//! The kinds of table, and the columns of each.

use sinrcolor_diagnostic::Flag;

use crate::{ReadOptions, Role};

/// What a file is read for, and what the user said about it.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) purpose: Purpose,
    pub(crate) options: &'a ReadOptions,
}

impl<'a> Request<'a> {
    pub(crate) fn deployment(options: &'a ReadOptions) -> Self {
        let purpose = Purpose::Deployment;
        Self { purpose, options }
    }

    pub(crate) fn is_for_deployment(self) -> bool {
        self.purpose == Purpose::Deployment
    }
}

/// What a file is read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Deployment,
    Colors,
    Slots,
}

impl Purpose {
    /// In order of preference: degrees win over x and y.
    pub(super) fn shapes(self) -> &'static [Shape] {
        match self {
            Self::Deployment => &[Shape::Links, Shape::Degrees, Shape::Lengths, Shape::Losses],
            Self::Colors => &[Shape::Colors, Shape::Slots],
            Self::Slots => &[Shape::Slots, Shape::Colors],
        }
    }

    /// The option that names its columns.
    pub(crate) fn option(self) -> &'static str {
        match self {
            Self::Deployment => "columns",
            Self::Colors | Self::Slots => "coloring-columns",
        }
    }

    /// That option, for a message that speaks of it.
    pub(crate) fn flag(self) -> Flag {
        Flag::named(self.option())
    }

    pub(crate) fn described(self) -> &'static str {
        match self {
            Self::Deployment => "x and y, lat and lon, or src, dst and rssi",
            Self::Colors => "id and color",
            Self::Slots => "id and slot",
        }
    }
}

/// The kinds of table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Lengths,
    Degrees,
    Links,
    /// Links with their path loss.
    Losses,
    Colors,
    Slots,
    /// The nodes beside a graph's measured links.
    Inputs,
}

impl Shape {
    pub fn has_links(self) -> bool {
        matches!(self, Self::Links | Self::Losses)
    }

    pub(super) fn required(self) -> &'static [Role] {
        match self {
            Self::Lengths => &[Role::X, Role::Y],
            Self::Degrees => &[Role::Latitude, Role::Longitude],
            Self::Links => &[Role::Sender, Role::Receiver, Role::Rssi],
            Self::Losses => &[Role::Sender, Role::Receiver, Role::PathLoss],
            Self::Colors => &[Role::Id, Role::Color],
            Self::Slots => &[Role::Id, Role::Slot],
            Self::Inputs => &[Role::Id, Role::Input],
        }
    }

    pub(super) fn optional(self, purpose: Purpose) -> &'static [Role] {
        match self {
            Self::Lengths | Self::Degrees => &[
                Role::Id,
                Role::Time,
                Role::Date,
                Role::Z,
                Role::UnusedHeight,
                Role::Wake,
                Role::Crash,
                Role::Reboot,
                Role::SentPower,
                Role::Gain,
                Role::Input,
                Role::Site,
            ],
            Self::Links | Self::Losses => &[
                Role::Time,
                Role::Date,
                Role::SentPower,
                Role::DeliveryRatio,
                Role::Channel,
                Role::Site,
            ],
            Self::Colors | Self::Slots if purpose == Purpose::Slots => &[Role::Channel],
            Self::Colors | Self::Slots => &[Role::Slot],
            Self::Inputs => &[],
        }
    }
}

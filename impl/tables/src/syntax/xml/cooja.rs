//! Cooja's `.csc`.
//!
//! An older file has `<mote>` under `<simulation>`, with `<x>`, `<y>`, `<z>` and `<id>` in its
//! `<interface_config>` elements. A newer one nests it in `<motetype>` and has `<pos x= y=>`.
//! The motes and positions of plugins are outside `<simulation>`.
//!
//! `<radiomedium>` starts with the name of a class. UDGM has a `<transmitting_range>`, and
//! DirectedGraphMedium has an `<edge>` for each directed link.

use sinrcolor_diagnostic::{Flag, diagnostic, listed, quoted};

use super::element::{Element, PassedOver, walk};
use crate::syntax::mobility::{self, Jump};
use crate::syntax::named_rows::NamedRows;
use crate::{MissingRows, Problem, ReadOptions, Result, Role, Table, Tally, Travel, problem};

const FORMAT: &str = "Cooja simulation";
const MOTE_COLUMNS: [&str; 4] = ["id", "x", "y", "z"];
/// The elements of an edge, the columns that they become, and what Cooja takes where one is missing.
const EDGE_PARTS: [(&str, &str, &str); 5] = [
    ("source", "src", ""),
    ("radio", "dst", ""),
    ("signal", "rssi", "-10"),
    ("ratio", "pdr", "1"),
    ("channel", "channel", ""),
];
const DEFAULT_RANGE_M: f64 = 50.0;

#[derive(Default)]
struct Simulation {
    motes: NamedRows,
    edges: NamedRows,
    /// The class of the radio medium.
    medium: String,
    /// Its children, other than the edges.
    medium_settings: Vec<Element>,
    /// What moves motes: the Mobility plugin's `positions`, and scripts.
    movers: Vec<Element>,
    unused: PassedOver,
}

pub(super) fn read(text: &str, name: &str, options: &ReadOptions) -> Result<Table> {
    let mut simulation = Simulation {
        motes: NamedRows::new(&MOTE_COLUMNS),
        edges: NamedRows::new(&EDGE_PARTS.map(|(_, column, _)| column)),
        ..Simulation::default()
    };
    walk(text, &["mote", "edge"], |element, parent| {
        simulation.take(element, parent)
    })?;
    if simulation.motes.is_empty() {
        return Err(Problem::new("the simulation has no motes"));
    }
    let wants_positions =
        options.prefers_positions || options.columns.is_some() || options.units.is_some();
    let has_links =
        options.gives(&[Role::Rssi]) || !(simulation.edges.is_empty() || wants_positions);
    let mut table = match has_links {
        true => simulation.links(options)?,
        false => simulation.positions(name, options)?,
    };
    simulation.account_for_medium(&mut table);
    table.settings.extend(simulation.unused.0);
    Ok(table)
}

fn is_range(setting: &&Element) -> bool {
    setting.name == "transmitting_range"
}

impl Simulation {
    fn take(&mut self, element: Element, parent: &str) -> Result<()> {
        match (parent, element.name.as_str()) {
            ("simulation" | "motetype", "mote") => self.take_mote(&element)?,
            ("radiomedium", "edge") => self.take_edge(&element)?,
            ("radiomedium", _) => self.medium_settings.push(element),
            ("simulation", "radiomedium") => {
                let class = element.text.rsplit('.').next().unwrap_or_default();
                class.trim().clone_into(&mut self.medium);
            }
            // The file of the Mobility plugin.
            ("plugin_config", "positions") => self.movers.push(element),
            (_, "script") if element.text.contains("setCoordinates") => self.movers.push(element),
            ("simconf" | "simulation", name) if name != "simulation" => self.unused.add(name),
            _ => {}
        }
        Ok(())
    }

    fn take_mote(&mut self, mote: &Element) -> Result<()> {
        let mut cells = Vec::new();
        for leaf in mote.leaves() {
            match leaf.name.as_str() {
                "pos" => cells.extend(leaf.attributes()),
                "interface_config" => {}
                _ => cells.push(leaf.cell()),
            }
        }
        // Whatever another interface calls its settings, they are no roles of ours.
        for (name, _) in cells.extract_if(.., |(name, _)| !MOTE_COLUMNS.contains(name)) {
            self.unused.add(name);
        }
        self.motes.push(mote.line, cells)
    }

    fn take_edge(&mut self, edge: &Element) -> Result<()> {
        let leaves = edge.leaves();
        for leaf in &leaves {
            if !EDGE_PARTS.iter().any(|(name, ..)| *name == leaf.name) {
                self.unused.add(&leaf.name);
            }
        }
        let cells = EDGE_PARTS.map(|(name, column, default)| {
            let leaf = leaves.iter().find(|leaf| leaf.name == name);
            match (column, leaf.map_or("", |leaf| &leaf.text)) {
                // The link holds on every channel.
                (_, "") | ("channel", "-1") => (column, default),
                cell => cell,
            }
        });
        self.edges.push(edge.line, cells)
    }

    fn links(&self, options: &ReadOptions) -> Result<Table> {
        let motes = self
            .motes
            .table_in_meters(FORMAT, &ReadOptions::default())?;
        let mut table = self.edges.table_in_meters(FORMAT, options)?;
        if let Some(ids) = motes.field(Role::Id) {
            table.listed_nodes = ids.cells().map(str::to_owned).collect();
        }
        table.powers_are_settings = true;
        table.missing_rows = Some(MissingRows::Unsent);
        table.settings.extend(["x", "y"].map(str::to_owned));
        table.warn(diagnostic!(
            "its radio medium lists the links, so the positions were left out; to read those instead, pass {}",
            Flag::suggest("columns", "x=x,y=y")
        ));
        Ok(table)
    }

    /// The motes, and then a row for each move. `name` is that of this file.
    fn moving_motes(&self, name: &str, options: &ReadOptions) -> Result<Table> {
        let motes = (self.motes).table_in_meters(FORMAT, &ReadOptions::default())?;
        let cell = |role, mote| motes.field(role).map_or("", |field| field.get(mote));
        let id = |mote: usize| match cell(Role::Id, mote) {
            "" => (mote + 1).to_string(),
            id => id.to_owned(),
        };
        let mut rows = NamedRows::new(&MOTE_COLUMNS);
        let mut add = |line, mote, [time, x, y]: [&str; 3]| {
            let z = Some(("z", cell(Role::Z, mote))).filter(|(_, z)| !z.is_empty());
            let id = id(mote);
            let cells = [("id", id.as_str()), ("time", time), ("x", x), ("y", y)];
            rows.push(line, cells.into_iter().chain(z))
        };
        for mote in 0..motes.len() {
            add(
                motes.row_number(mote),
                mote,
                ["-1", cell(Role::X, mote), cell(Role::Y, mote)],
            )?;
        }
        let [plugin] = &self.movers[..] else {
            return Err(self.movers[1]
                .problem("a second plugin moves the motes, and only one can be followed"));
        };
        if plugin.name == "script" {
            return Err(plugin.problem("a script moves the motes, and scripts are not run"));
        }
        let jumps = mobility::read_beside(name, plugin.text.trim())?;
        let disorder = mobility::disorder(&jumps);
        for Jump { mote, time_x_y } in jumps {
            if mote >= motes.len() {
                return Err(problem!(
                    "its Mobility plugin moves mote number {mote}, but counted from 0 the last is number {}",
                    motes.len() - 1
                ));
            }
            add(plugin.line, mote, time_x_y.each_ref().map(String::as_str))?;
        }
        let mut table = rows.table_in_meters(FORMAT, options)?;
        table.travel = Travel::JumpsAndRepeats;
        table.warn(disorder);
        Ok(table)
    }

    fn positions(&self, name: &str, options: &ReadOptions) -> Result<Table> {
        let mut table = match options.follows_moves && !self.movers.is_empty() {
            true => self.moving_motes(name, options)?,
            false => self.motes.table_in_meters(FORMAT, options)?,
        };
        table.first_id = 1;
        let class = &self.medium;
        table.range_m = self.range_m()?;
        if let Some(range_m) = table.range_m {
            (table.notes).push(diagnostic!("its radio medium has a range of {range_m} m"));
        }
        if !class.is_empty() && !class.starts_with("UDGM") {
            table.warn(diagnostic!(
                "the model of its radio medium {} was left out, so the links follow from the positions, {} and {}",
                quoted(class),
                Flag::named("range"),
                Flag::named("alpha")
            ));
        }
        if !self.edges.is_empty() {
            table.settings.push("edge".to_owned());
        }
        if !options.follows_moves {
            let mut movers = Tally::default();
            (self.movers.iter()).for_each(|mover| movers.add(mover.place()));
            table.warn(movers.left_out_of_the_start("plugin", "for moving the motes"));
        }
        Ok(table)
    }

    fn range_m(&self) -> Result<Option<f64>> {
        let Some(range) = self.medium_settings.iter().find(is_range) else {
            return Ok(self.medium.starts_with("UDGM").then_some(DEFAULT_RANGE_M));
        };
        match range.text.parse::<f64>() {
            Ok(range_m) if range_m.is_finite() && range_m > 0.0 => Ok(Some(range_m)),
            _ => {
                let text = quoted(&range.text);
                Err(range.problem(format!("the range is {text}, which is no length above 0")))
            }
        }
    }

    /// Names the medium's settings that were not used, with a warning unless all are harmless.
    fn account_for_medium(&self, table: &mut Table) {
        let is_unused = |it: &&Element| !is_range(it) || table.range_m.is_none();
        let unused: Vec<&Element> = self.medium_settings.iter().filter(is_unused).collect();
        // Cooja's defaults: nothing is lost by chance, and far senders interfere.
        let is_harmless = |it: &&Element| match it.name.as_str() {
            "success_ratio" | "success_ratio_tx" | "success_ratio_rx" => it.text.parse() == Ok(1.0),
            "interference_range" => it.text.parse() == Ok(100.0),
            _ => false,
        };
        if !unused.iter().all(is_harmless) {
            let settings = unused.iter().map(|it| format!("{} = {}", it.name, it.text));
            table.warn(diagnostic!(
                "these settings of its radio medium are not used, as the SINR decides each reception: {}",
                listed(settings)
            ));
        }
        (table.settings_with_own_warning).extend(unused.iter().map(|it| it.name.clone()));
    }
}

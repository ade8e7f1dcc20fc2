//! GPX: each waypoint is a node. The points of tracks and routes are where something went.

use super::element::{Element, PassedOver, walk};
use crate::syntax::named_rows::NamedRows;
use crate::{Plan, Problem, ReadOptions, Result, Table, Tally};

const AXES: [&str; 3] = ["lon", "lat", "ele"];

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Table> {
    let mut rows = NamedRows::new(&AXES);
    let mut tracks = Tally::default();
    let mut unused = PassedOver::default();
    walk(text, &["wpt"], |element, parent| {
        match (parent, element.name.as_str()) {
            ("gpx", "wpt") => {
                let children = element.leaves().into_iter().map(Element::cell);
                rows.push(element.line, element.attributes().chain(children))?;
            }
            ("gpx", name) => {
                if matches!(name, "trk" | "rte") {
                    tracks.add(element.place());
                }
                unused.add(name);
            }
            _ => {}
        }
        Ok(())
    })?;
    if rows.is_empty() {
        return Err(Problem::new(
            "it has no waypoints, and the points of a track or a route are no nodes",
        ));
    }
    let plan = Plan::with_geometry(rows.names(), AXES, true, options)?;
    let mut table = rows.table(plan, "GPX")?;
    let fault = "of tracks and routes, since only waypoints are nodes";
    table.warn(tracks.counted("left out", "element", fault));
    table.settings.extend(unused.0);
    Ok(table)
}

//! The animation that ns-3 writes for NetAnim.
//!
//! `<node>` has a node's position when the animation was set up, which may be before its mobility
//! model was. `<nu p="p">` moves a node at the time `t`, so those at time 0 give its start.
//! NetAnim shows the node there until its next update.

use std::borrow::Cow;
use std::collections::HashMap;

use sinrcolor_diagnostic::{diagnostic, quoted};

use super::element::{Element, PassedOver, walk};
use crate::syntax::named_rows::NamedRows;
use crate::{Problem, ReadOptions, Result, Table, Tally, Travel};

const AXES: [(&str, &str); 3] = [("locX", "x"), ("locY", "y"), ("locZ", "z")];

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Table> {
    // ns-3 writes the end tag only if the simulation is shut down in order.
    let is_closed = text.contains("</anim>");
    let text = match is_closed {
        true => Cow::from(text),
        false => format!("{text}</anim>").into(),
    };
    let mut nodes: Vec<Element> = Vec::new();
    let mut starts: HashMap<String, Element> = HashMap::new();
    let mut moves = Tally::default();
    let mut updates: Vec<Element> = Vec::new();
    let mut unused = PassedOver::default();
    walk(&text, &[], |element, _| {
        match element.name.as_str() {
            "node" => nodes.push(element),
            "nu" if element.attribute("p") == Some("p") => {
                let time = element.value_of("t");
                match time.parse::<f64>() {
                    Ok(0.0) => _ = starts.insert(element.value_of("id").to_owned(), element),
                    Ok(_) if !options.follows_moves => moves.add(element.place()),
                    Ok(0.0..f64::MAX) => updates.push(element),
                    _ => {
                        let cause = format!(
                            "the time is {}, which is not a number of seconds",
                            quoted(time)
                        );
                        return Err(element.problem(cause));
                    }
                }
            }
            "anim" | "topology" => {}
            name => unused.add(name),
        }
        Ok(())
    })?;
    if nodes.is_empty() {
        return Err(Problem::new("the animation has no nodes"));
    }
    let mut rows = NamedRows::new(&["id", "x", "y", "z"]);
    let mut heights = HashMap::new();
    let at_the_start = options.follows_moves.then_some(("time", "0"));
    for node in &nodes {
        let start = starts.get(node.value_of("id"));
        let position = AXES.iter().filter_map(|&(own, axis)| {
            let value = start
                .and_then(|it| it.attribute(axis))
                .or(node.attribute(own));
            Some((axis, value?))
        });
        let others = node
            .attributes()
            .filter(|(name, _)| !AXES.iter().any(|(own, _)| own == name));
        heights.insert(
            node.value_of("id"),
            position.clone().find(|&(axis, _)| axis == "z"),
        );
        rows.push(
            start.unwrap_or(node).line,
            position.chain(others).chain(at_the_start),
        )?;
    }
    for update in &updates {
        let id = update.value_of("id");
        let Some(height) = heights.get_mut(id) else {
            return Err(update.problem(format!("there is no node {}", quoted(id))));
        };
        *height = update.attribute("z").map(|z| ("z", z)).or(*height);
        let cells = [("id", "id"), ("time", "t"), ("x", "x"), ("y", "y")];
        let cells = cells.map(|(column, attribute)| (column, update.value_of(attribute)));
        rows.push(update.line, cells.into_iter().chain(*height))?;
    }
    let mut table = rows.table_in_meters("NetAnim animation", options)?;
    table.travel = Travel::Jumps;
    table.settings.extend(unused.0);
    table.warn(moves.later_moves());
    if !is_closed {
        table.warn(diagnostic!("it has no end tag; is it cut short?"));
    }
    Ok(table)
}

//! The animation that ns-3 writes for NetAnim.
//!
//! `<node>` has a node's position when the animation was set up, which may be before its mobility
//! model was. `<nu p="p">` moves a node at the time `t`, so those at time 0 give its start.

use std::borrow::Cow;
use std::collections::HashMap;

use sinrcolor_diagnostic::{diagnostic, quoted};

use super::element::{Element, PassedOver, walk};
use crate::syntax::named_rows::NamedRows;
use crate::{Problem, ReadOptions, Result, Table, Tally};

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
    let mut unused = PassedOver::default();
    walk(&text, &[], |element, _| {
        match element.name.as_str() {
            "node" => nodes.push(element),
            "nu" if element.attribute("p") == Some("p") => {
                let time = element.value_of("t");
                match time.parse::<f64>() {
                    Ok(0.0) => _ = starts.insert(element.value_of("id").to_owned(), element),
                    Ok(_) => moves.add(element.place()),
                    Err(_) => {
                        let cause = format!("the time is {}, which is not a number", quoted(time));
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
        rows.push(start.unwrap_or(node).line, position.chain(others))?;
    }
    let mut table = rows.table_in_meters("NetAnim animation", options)?;
    table.settings.extend(unused.0);
    table.warn(moves.later_moves());
    if !is_closed {
        table.warn(diagnostic!("it has no end tag; is it cut short?"));
    }
    Ok(table)
}

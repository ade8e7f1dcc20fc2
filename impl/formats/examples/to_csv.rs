//! Prints any deployment as plain CSV: `cargo run -p sinrcolor-formats --example to_csv FILE`.

use std::error::Error;
use std::process::ExitCode;

use sinrcolor_formats::{ReadOptions, Source, read_deployment, spreadsheet_text};
use sinrcolor_radio::Power;

fn main() -> ExitCode {
    match convert() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn convert() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a deployment file")?;
    let file = read_deployment(Source::open(path)?, &ReadOptions::default())?;
    eprintln!("{}", file.reading);
    for warning in &file.warnings {
        eprintln!("warning: {warning}");
    }
    let deployment = &file.deployment;
    let cell = |id| format!("\"{}\"", spreadsheet_text(id).replace('"', "\"\""));
    if let Some(positions) = deployment.positions() {
        println!("id,x,y,z");
        for (id, [x, y, z]) in deployment.ids().iter().zip(positions) {
            println!("{},{x},{y},{z}", cell(id));
        }
    }
    if let Some(links) = deployment.measured_links() {
        println!("src,dst,rssi");
        for link in links {
            let [from, to] = [link.from, link.to].map(|node| cell(deployment.id(node)));
            println!("{from},{to},{:.2}", Power::from_watts(link.power_w).dbm());
        }
    }
    Ok(())
}

//! The coordinate system that a file names for its x and y.

/// What a system makes of x and y.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Crs {
    /// x is the longitude and y the latitude.
    Degrees,
    Meters,
    /// Its meters are true only at the equator.
    Mercator,
    Unknown(String),
}

impl Crs {
    /// From a code, `EPSG:4326`, an OGC address, well-known text, or the unit `degree` or `metre`.
    pub fn named(name: &str) -> Self {
        let code = name.trim_end_matches(".0").rsplit([':', '/']).next();
        match code.map(str::parse::<u32>) {
            // WGS 84 in 2D and 3D, ETRS89, NAD83, GDA94 and GDA2020.
            Some(Ok(4326 | 4979 | 4258 | 4269 | 4283 | 7844)) => Self::Degrees,
            // The UTM zones on WGS 84, ETRS89 and NAD83.
            Some(Ok(32601..=32660 | 32701..=32760 | 25828..=25838 | 26901..=26923)) => Self::Meters,
            // Web Mercator under its codes from EPSG, Google and Esri, and World Mercator.
            Some(Ok(3857 | 3785 | 900_913 | 102_100 | 102_113 | 3395)) => Self::Mercator,
            _ if name == "degree" => Self::Degrees,
            _ if name == "metre" => Self::Meters,
            _ if name.contains("CRS84") || name.starts_with("GEOGCS") => Self::Degrees,
            _ if ["WGS84", "WGS 84"].contains(&name.to_uppercase().as_str()) => Self::Degrees,
            _ if name.starts_with("LOCAL_CS") && name.contains("\"metre\"") => Self::Meters,
            _ if name.contains("Web_Mercator") || name.contains("Pseudo-Mercator") => {
                Self::Mercator
            }
            _ => Self::Unknown(name.to_owned()),
        }
    }

    /// Whether distances follow from its coordinates, with nothing more said.
    pub(crate) fn is_usable(&self) -> bool {
        matches!(self, Self::Degrees | Self::Meters)
    }
}

/// The first EPSG code in free text, such as a comment or a column's name.
pub fn mentioned_in(text: &str) -> Option<String> {
    let text = text.to_ascii_uppercase();
    let after = text.split_once("EPSG")?.1;
    let after = after.trim_start_matches([':', ' ', '_', '=']);
    let code = after.split(|c: char| !c.is_ascii_digit()).next()?;
    (4..=6)
        .contains(&code.len())
        .then(|| format!("EPSG:{code}"))
}

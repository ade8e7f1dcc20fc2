//! A set of colors, for the paper's F_v.

use smallvec::SmallVec;

use crate::{Color, Renaming};

/// The colors that a node knows to be taken. The paper's F_v is the rest of the palette.
///
/// Colors below 256 need no allocation.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct ColorSet {
    // The last word is never zero, so that equal sets are equal values.
    words: SmallVec<[u64; 4]>,
}

impl ColorSet {
    /// The empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a color. The set takes one bit for each color up to its largest.
    #[inline]
    pub fn insert(&mut self, color: Color) {
        let (word, bit) = locate(color);
        if word >= self.words.len() {
            self.words.resize(word + 1, 0);
        }
        self.words[word] |= bit;
    }

    /// Whether the color is in the set.
    #[inline]
    pub fn contains(&self, color: Color) -> bool {
        let (word, bit) = locate(color);
        self.words.get(word).is_some_and(|held| held & bit != 0)
    }

    /// Empties the set.
    #[inline]
    pub fn clear(&mut self) {
        self.words.clear();
    }

    /// The colors in the set, in rising order.
    pub fn iter(&self) -> impl Iterator<Item = Color> + '_ {
        (0u32..)
            .zip(&self.words)
            .flat_map(|(word, &bits)| ones(bits).map(move |bit| Color(word * 64 + bit)))
    }

    /// How many colors below `palette` are not in the set.
    pub fn count_free(&self, palette: u32) -> u32 {
        palette - self.iter().take_while(|color| color.0 < palette).count() as u32
    }

    /// That count as the options of a pick, unless no color is free.
    #[inline]
    pub(crate) fn free_choices(&self, palette: u32) -> Option<u32> {
        Some(self.count_free(palette)).filter(|&free| free > 0)
    }

    /// The color that is `index`-th, counting from 0, among those not in the set.
    pub fn nth_free(&self, index: u32) -> Color {
        Color(self.iter().fold(index, |candidate, taken| {
            candidate + u32::from(taken.0 <= candidate)
        }))
    }

    /// Renames every color in the set.
    pub fn rename(&mut self, renaming: &mut dyn Renaming) {
        *self = self.iter().map(|color| renaming.color(color)).collect();
    }
}

#[inline]
fn locate(color: Color) -> (usize, u64) {
    ((color.0 / 64) as usize, 1 << (color.0 % 64))
}

fn ones(mut bits: u64) -> impl Iterator<Item = u32> {
    core::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros())?;
        bits &= bits - 1;
        Some(lowest)
    })
}

impl FromIterator<Color> for ColorSet {
    fn from_iter<I: IntoIterator<Item = Color>>(colors: I) -> Self {
        let mut set = Self::new();
        colors.into_iter().for_each(|color| set.insert(color));
        set
    }
}

impl core::fmt::Debug for ColorSet {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_set()
            .entries(self.iter().map(|color| color.0))
            .finish()
    }
}

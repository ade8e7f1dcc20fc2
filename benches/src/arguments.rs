//! The command line of a benchmark that prints its own tables.

/// The numbers of nodes that were given, or else the `usual` ones. `None` under
/// `cargo test --all-targets`, which runs a benchmark too, but without `--bench`.
pub fn sizes_to_measure(usual: &[usize]) -> Option<Vec<usize>> {
    let given: Vec<usize> = std::env::args()
        .filter_map(|size| size.parse().ok())
        .collect();
    let sizes = if given.is_empty() {
        usual.to_vec()
    } else {
        given
    };
    std::env::args()
        .any(|argument| argument == "--bench")
        .then_some(sizes)
}

//! The built-in algorithms, run with constants derived from the network.

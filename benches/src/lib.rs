//! Benchmarks of sinrcolor, and their baselines.

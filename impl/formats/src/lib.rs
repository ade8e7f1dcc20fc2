//! Readers and writers for wireless deployments, colorings and schedules.

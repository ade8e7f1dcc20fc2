//! Stateright models and exact failure probabilities of sinrcolor protocols.

pub mod probability;

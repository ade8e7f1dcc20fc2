//! Exact failure probabilities of Rand4DeltaColoring.

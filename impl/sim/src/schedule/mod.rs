//! TDMA frames that are feasible under SINR.

//! The flags that name a deployment and a radio, and the network they make.

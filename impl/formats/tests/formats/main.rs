//! Tests of the readers and writers, through the public interface.

mod common;
mod damage;
mod degrees;
mod destination;
mod json;
mod labels;
mod links;
mod one_network;
mod simulators;
mod tables;

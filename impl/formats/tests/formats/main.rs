//! Tests of the readers and writers, through the public interface.

mod boundaries;
mod common;
mod damage;
mod degrees;
mod delivery;
mod destination;
mod inputs;
mod json;
mod labels;
mod limits;
mod links;
mod moves;
mod node_radios;
mod one_network;
mod placeholders;
mod points;
mod simulators;
mod suggestions;
mod tables;
mod tcl;
mod times;
mod unused;
mod xml;

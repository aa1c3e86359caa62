//! Behaviour through the public interface. One binary, as each would take seconds to link.
#![cfg(not(target_arch = "wasm32"))]

mod accuracy;
mod check;
mod command;
mod common;
mod crystals;
mod diffusion;
mod domains;
mod equilibrium;
mod events;
mod figures;
mod folder;
mod front;
mod fuzz;
mod grains;
mod ill_posed;
mod import;
mod input;
mod limits;
mod liquids;
mod manual;
mod measurements;
mod methods;
mod notes;
mod package;
mod presets;
mod random_scenes;
mod released;
mod rest;
mod rough;
mod schedules;
mod solids;
mod starts;
mod sweep;
mod topology;
mod wall_tensions;

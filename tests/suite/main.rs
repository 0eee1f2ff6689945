//! The integration tests, in one binary so that the crate is linked once.

mod certificates;
mod commands;
mod discover;
mod draw;
mod fuzz;
mod input;
mod jgex;
mod language;
mod stated;
mod theorems;
mod toolbox;

//! Reading and writing every format, through the public API.

mod damage;
mod encodings;
mod json;
mod limits;
mod links;
mod round_trip;
mod sets;
mod support;
mod tables;
mod text;

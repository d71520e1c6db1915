//! Reading and writing every format, through the public API.

mod damage;
mod encodings;
mod folders;
mod json;
mod layouts;
mod limits;
mod links;
mod round_trip;
mod sets;
mod support;
mod tables;
mod text;
mod workbooks;
mod wsdl;

//! The tests of all formats, as one program, so that they are linked once.

mod diagnostics;
mod files;
mod foreign_files;
mod limits;
mod round_trips;
mod support;
mod typed_files;

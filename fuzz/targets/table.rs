#![no_main]

use rijk::formats::{Format, parse_expression_table};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // `Table` lets the content pick the reader, and `Csv` insists on the one for tables.
    rijk_fuzz::file(bytes, Format::Table);
    rijk_fuzz::file(bytes, Format::Csv);
    let _ =
        parse_expression_table(&String::from_utf8_lossy(bytes), rijk::Syntax::Textbook, &rijk_fuzz::limits());
});

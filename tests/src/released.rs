//! Files that a released version wrote. They are never rewritten: every later version must open them.

use std::path::Path;

use rijk_testing::assert_equivalent;

use crate::support::read;

/// Each file's stem, with the pattern that it was written from.
const LANGUAGES: [(&str, &str); 2] = [("lambda", "(0|1e)*[a-d]"), ("signs", r#"[0 ,"]€Σ*|λ@[*\[]"#)];

const EXTENSIONS: [&str; 11] =
    ["table", "tsv", "csv", "md", "grammar", "jff", "mata", "vtf", "dot", "att", "json"];

#[test]
fn released_files_keep_their_meaning_by_name_and_by_content() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/released");
    for (stem, language) in LANGUAGES {
        for extension in EXTENSIONS {
            let name = format!("{stem}.{extension}");
            let content = std::fs::read(folder.join(&name)).unwrap();
            for name in [name.as_str(), "standard input"] {
                println!("{stem}.{extension} as {name}");
                assert_equivalent(&read(name, &content).unwrap(), language);
            }
        }
    }
}

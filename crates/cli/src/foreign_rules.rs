//! Knows the rules of other lexers when it sees them.
//!
//! Their lines are valid patterns too, which share no words. So a report on them would be clean, and wrong.

use rijk::Result;
use rijk_jobs::bad_input;

use crate::files::in_file;

/// Fails if the text is in Lark's or flex's notation.
pub fn refuse(name: &str, text: &str) -> Result<()> {
    let is_remark = |line: &&str| line.is_empty() || line.starts_with("//") || line.starts_with("# ");
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !is_remark(line)).collect();
    let count = |test: fn(&str) -> bool| lines.iter().filter(|line| test(line)).count();
    let has_extension = |all: &[&str]| name.rsplit_once('.').is_some_and(|(_, own)| all.contains(&own));
    let is_mostly = |test| 2 * count(test) > lines.len();
    let is_lark = count(defines_by_literal) > 0 && is_mostly(is_of_lark)
        || has_extension(&["lark"]) && count(is_of_lark) > 0;
    let has_sections = lines.contains(&"%%");
    let is_flex = is_mostly(has_action)
        || has_sections && count(has_action) + count(is_flex_directive) > 0
        || has_extension(&["l", "ll", "lex", "flex"]) && (has_sections || count(has_action) > 0);
    let (tool, escape) = match (is_lark, is_flex) {
        (true, _) => ("Lark", "[:] for each colon"),
        (_, true) => ("flex", "[ ] for each blank"),
        _ => return Ok(()),
    };
    let cause = format!(
        "it is in {tool}'s notation, which is not read; write each rule as NAME = pattern. \
         If its lines are patterns after all, write {escape}"
    );
    Err(in_file(name, bad_input(cause)))
}

/// What follows `name:`, where the name may have a prefix and a priority.
fn definition(line: &str) -> Option<&str> {
    let (name, body) = line.split_once(':')?;
    let name = name.trim_end().trim_start_matches(['?', '!']);
    let (name, priority) = name.split_once('.').unwrap_or((name, "0"));
    let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    // The colon of a URL is no definition.
    (is_name && priority.parse::<i32>().is_ok() && !body.starts_with("//")).then(|| body.trim_start())
}

fn defines_by_literal(line: &str) -> bool {
    let body = definition(line).map(|body| body.trim_start_matches(['(', '[', ' ']));
    body.is_some_and(|body| ['/', '"'].iter().any(|&quote| is_quoted(body, quote)))
}

/// A path has slashes too, but more than flags follow its second one.
fn is_quoted(body: &str, quote: char) -> bool {
    let ends = |(at, _): (usize, &str)| {
        let after = body[at + 1..].trim_start_matches(['i', 'm', 's', 'l', 'u', 'x']);
        after.is_empty() || after.starts_with([' ', '\t', ')', ']', '|', '+', '*', '?', '.'])
    };
    body.starts_with(quote) && body.match_indices(quote).skip(1).any(ends)
}

fn is_of_lark(line: &str) -> bool {
    definition(line).is_some()
        || ["| ", "%import", "%ignore", "%declare", "%override", "%extend"]
            .iter()
            .any(|start| line.starts_with(start))
}

/// Whether code follows the pattern.
fn has_action(line: &str) -> bool {
    let after_blanks = line.match_indices([' ', '\t']).map(|(at, _)| line[at..].trim_start());
    let is_code = |rest: &str| {
        rest.starts_with('{') && rest.contains([';', '/']) && rest.ends_with('}')
            || rest.ends_with(';') && (rest.starts_with("return") || rest.ends_with(");") || rest == "ECHO;")
    };
    !line.contains(" = ") && after_blanks.into_iter().any(is_code)
}

fn is_flex_directive(line: &str) -> bool {
    ["%{", "%option", "%x ", "%s ", "%top"].iter().any(|start| line.starts_with(start)) || line.ends_with(';')
}

#[cfg(test)]
mod tests {
    use super::refuse;

    #[test]
    fn other_lexers_are_refused_and_patterns_are_not() {
        for (text, tool) in [
            ("start: (WORD | INT)+\nWORD.2: /\\w+/i\nINT : (\"0\"..\"9\")+\n%ignore \" \"", "Lark"),
            ("IF: \"if\"", "Lark"),
            ("D [0-9]\n%%\n{D}+ { return INT; }\n%%\nint main() {}", "flex"),
            ("%%\n[ \\t]+ ;\n", "flex"),
            ("if\treturn IF;\n[a-z]+  printf(\"x\");", "flex"),
        ] {
            assert!(refuse("rules", text).unwrap_err().to_string().contains(tool), "{text}");
        }
        for text in [
            "https://a/b/\nftp://c/",
            "Host: \\S+\nPath: /a/b",
            "%%\n%d",
            "end = ;\nret = return x;",
            "a {2}",
        ] {
            assert!(refuse("rules", text).is_ok(), "{text}");
        }
    }
}

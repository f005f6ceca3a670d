//! Findings as a log in SARIF 2.1.0.

use std::collections::BTreeSet;
use std::ops::Range;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::{Finding, Kind};

const IN_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

pub(super) fn log(findings: &[Finding]) -> Value {
    let kinds: BTreeSet<Kind> = findings.iter().map(|finding| finding.rule).collect();
    let rules: Vec<Value> = kinds
        .iter()
        .map(|kind| json!({ "id": kind.id, "shortDescription": { "text": kind.summary } }))
        .collect();
    json!({
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "rijk", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "columnKind": "unicodeCodePoints",
            "results": findings.iter().map(result).collect::<Value>(),
        }],
    })
}

fn result(finding: &Finding) -> Value {
    let path = utf8_percent_encode(&finding.file.name, IN_PATH).to_string();
    let artifact = json!({ "uri": if path.starts_with('/') { format!("file://{path}") } else { path } });
    let region = |span: &Range<usize>| {
        let [start, end] = [span.start, span.end].map(|offset| finding.place(offset));
        json!({ "startLine": start.0, "startColumn": start.1, "endLine": end.0, "endColumn": end.1 })
    };
    // In a message, brackets can make a link and braces a placeholder.
    let lines: Vec<String> = [finding.title.clone()].into_iter().chain(finding.details()).collect();
    let message = lines
        .join("\n")
        .replace('\\', r"\\")
        .replace('[', r"\[")
        .replace(']', r"\]")
        .replace('{', "{{")
        .replace('}', "}}");
    let mut result = json!({
        "ruleId": finding.rule.id,
        "level": if finding.fails { "error" } else { "note" },
        "message": { "text": message },
        "locations": [{ "physicalLocation": { "artifactLocation": artifact, "region": region(&finding.found.span) } }],
        "partialFingerprints": { "pattern/v1": finding.fingerprint },
    });
    if let Some(fix) = &finding.fix {
        let replacement =
            json!({ "deletedRegion": region(&fix.span), "insertedContent": { "text": fix.text } });
        result["fixes"] = json!([{
            "description": { "text": "A faster pattern with the same matches and groups" },
            "artifactChanges": [{ "artifactLocation": artifact, "replacements": [replacement] }],
        }]);
    }
    result
}

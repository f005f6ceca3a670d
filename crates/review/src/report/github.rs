//! A finding as a command to a GitHub workflow.

use super::{Finding, visible};

pub(super) fn annotation(finding: &Finding) -> String {
    let escaped = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let property = |text: &str| escaped(text).replace(':', "%3A").replace(',', "%2C");
    let level = if finding.fails { "error" } else { "notice" };
    let (line, column) = finding.place(finding.found.span.start);
    let message =
        [visible(&finding.title)].into_iter().chain(finding.details()).collect::<Vec<_>>().join("\n");
    format!(
        "::{level} file={},line={line},col={column},title=rijk {}::{}",
        property(&finding.file.name),
        finding.rule.id,
        escaped(&message)
    )
}

//! A finding for a person, with the line of the source.

use annotate_snippets::{AnnotationKind, Group, Level, Patch, Renderer, Snippet};

use super::{Finding, visible};

pub(super) fn entry(finding: &Finding) -> String {
    let Finding { file, found, .. } = finding;
    // Of a pattern over many lines, only the first is quoted.
    let first_line = found.expression.lines().next().unwrap_or_default();
    let marked = found.span.start..found.span.start + first_line.len();
    let source = Snippet::source(&file.text).fold(true).annotation(AnnotationKind::Primary.span(marked));
    let render = |group: Group| Renderer::plain().render(&[group]);
    let mut lines = vec![visible(&format!("{}:{}  {}", file.name, found.line, finding.title))];
    let quoted = |text: String| -> Vec<String> {
        let is_blank = |line: &&str| line.trim() == "|";
        text.lines().filter(|line| !is_blank(line)).map(|line| format!("  {}", line.trim_end())).collect()
    };
    lines.extend(quoted(render(Group::with_level(Level::NOTE).element(source))));
    lines.extend(finding.details().iter().map(|line| format!("  {line}")));
    if let Some(fix) = &finding.fix {
        let patched = Snippet::source(&file.text).fold(true).patch(Patch::new(fix.span.clone(), &fix.text));
        lines.extend(quoted(render(Group::with_level(Level::HELP).element(patched))));
    }
    lines.join("\n") + "\n"
}

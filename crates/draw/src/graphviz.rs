//! The layout by Graphviz. It is given only numbers and sizes, so no name or label ever reaches it.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

use rijk_automata::Result;
use rijk_automata::layout::Meter;

use crate::diagram::Diagram;
use crate::geometry::{LINE_HEIGHT, Layout, Point, radii, text_width};

const PIXELS_PER_INCH: f64 = 72.0;

/// The layout, unless `dot` is missing or fails.
pub(crate) fn lay_out(diagram: &Diagram, meter: &Meter) -> Result<Option<Layout>> {
    Ok(run(&request(diagram), meter)?.and_then(|plain| read_plain(&plain, diagram)))
}

fn request(diagram: &Diagram) -> String {
    let mut dot =
        "digraph { rankdir=LR; ranksep=0.3; node [fixedsize=true, label=\"\"]; edge [arrowhead=none];\n"
            .to_owned();
    // dot breaks cycles from the first node on, so with the arrows first the starts end up on the left.
    for index in (0..diagram.nodes.len()).filter(|&index| diagram.nodes[index].is_start) {
        dot += &format!("s{index} [shape=point, width=0.01]; s{index} -> {index} [weight=10];\n");
    }
    for (index, node) in diagram.nodes.iter().enumerate() {
        let [width, height] = [radii(node).x, radii(node).y].map(|radius| 2.0 * radius / PIXELS_PER_INCH);
        dot += &format!("{index} [width={width:.3}, height={height:.3}];\n");
    }
    for edge in &diagram.edges {
        let size =
            format!("width=\"{:.0}\" height=\"{:.0}\"", text_width(&edge.label) + 4.0, LINE_HEIGHT + 2.0);
        dot += &format!(
            "{} -> {} [label=<<table fixedsize=\"true\" {size}><tr><td></td></tr></table>>];\n",
            edge.from, edge.to
        );
    }
    dot + "}\n"
}

fn run(input: &str, meter: &Meter) -> Result<Option<String>> {
    let spawned = Command::new("dot")
        .arg("-Tplain")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn();
    let Ok(mut child) = spawned else { return Ok(None) };
    let stdin = child.stdin.take();
    let stdout = child.stdout.take();
    std::thread::scope(|scope| {
        let exchange = scope.spawn(move || {
            let mut output = String::new();
            stdin?.write_all(input.as_bytes()).ok()?;
            stdout?.read_to_string(&mut output).ok().map(|_| output)
        });
        let mut in_time = Ok(());
        while !exchange.is_finished() && in_time.is_ok() {
            std::thread::sleep(Duration::from_millis(2));
            in_time = meter.check_time();
        }
        // It has usually ended by now; if not, it must not outlive us.
        let _ = child.kill().and_then(|()| child.wait());
        in_time.map(|()| exchange.join().ok().flatten())
    })
}

/// Reads the lines `node name x y …` and `edge tail head n x₁ y₁ … xₙ yₙ [label x y] style colour`.
fn read_plain(plain: &str, diagram: &Diagram) -> Option<Layout> {
    let point = |pair: &[&str]| {
        Some(Point {
            x: pair.first()?.parse::<f64>().ok()? * PIXELS_PER_INCH,
            y: -pair.get(1)?.parse::<f64>().ok()? * PIXELS_PER_INCH,
        })
    };
    let mut centres = vec![None; diagram.nodes.len()];
    let mut edges = vec![None; diagram.edges.len()];
    let mut arrows = Vec::new();
    for line in plain.replace("\\\n", "").lines() {
        match &line.split(' ').collect::<Vec<_>>()[..] {
            ["node", name, rest @ ..] if !name.starts_with('s') => {
                *centres.get_mut(name.parse::<usize>().ok()?)? = point(rest)
            }
            ["edge", tail, head, count, rest @ ..] => {
                let curve: Vec<Point> = rest
                    .get(..2 * count.parse::<usize>().ok()?)?
                    .chunks(2)
                    .map(point)
                    .collect::<Option<_>>()?;
                let ends = tail.parse().ok().zip(head.parse().ok());
                match diagram.edges.iter().position(|edge| Some((edge.from, edge.to)) == ends) {
                    Some(index) => {
                        edges[index] = Some((curve, point(rest.get(rest.len().checked_sub(4)?..)?)?))
                    }
                    None => arrows.push(curve),
                }
            }
            _ => {}
        }
    }
    Some(Layout {
        centres: centres.into_iter().collect::<Option<_>>()?,
        edges: edges.into_iter().collect::<Option<_>>()?,
        arrows,
        ..Layout::default()
    })
}

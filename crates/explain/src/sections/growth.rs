//! Figures that a page builds up step by step. The layout is that of the whole figure, so nothing moves.

use std::collections::BTreeMap;
use std::ops::Range;

use rijk_draw::{Diagram, Edge};
use rijk_formats::figures::Grid;

use crate::document::{Figure, Section, Step};

/// How much of a state there is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Built {
    Not,
    /// The state without its moves, and with its finality if that is settled.
    Bare {
        may_be_final: bool,
    },
    Whole,
}

/// Shows some `figures` of a section, which are those of one automaton, as far as they are `built` at its last step.
pub(super) fn grow(section: &mut Section, figures: Range<usize>, built: impl Fn(usize) -> Built) {
    let Some(step) = section.steps.last_mut() else { return };
    for (view, figure) in step.views.iter_mut().zip(&section.figures).take(figures.end).skip(figures.start) {
        view.so_far = match figure {
            Figure::Picture(diagram) => Some(Figure::Picture(picture_so_far(diagram, &built))),
            Figure::Table(grid) => Some(Figure::Table(table_so_far(grid, &built))),
            _ => None,
        };
    }
}

fn picture_so_far(whole: &Diagram, built: impl Fn(usize) -> Built) -> Diagram {
    let mut part = Diagram::default();
    let mut places = vec![None; whole.nodes.len()];
    for (node, place) in whole.nodes.iter().zip(&mut places).filter(|(node, _)| built(node.id) != Built::Not)
    {
        let mut node = node.clone();
        node.is_final &= built(node.id) != Built::Bare { may_be_final: false };
        *place = Some(part.nodes.len());
        part.nodes.push(node);
    }
    for edge in whole.edges.iter().filter(|edge| built(whole.nodes[edge.from].id) == Built::Whole) {
        let ends = places[edge.from].zip(places[edge.to]);
        part.edges.extend(ends.map(|(from, to)| Edge { from, to, label: edge.label.clone() }));
    }
    part
}

fn table_so_far(whole: &Grid, built: impl Fn(usize) -> Built) -> Grid {
    let row = |(state, cells): (usize, &Vec<String>)| match built(state) {
        Built::Not => Vec::new(),
        Built::Bare { may_be_final } => {
            // The second character of a row is the mark of a final state.
            let name =
                cells[0].chars().enumerate().map(|(at, c)| if at == 1 && !may_be_final { ' ' } else { c });
            let mut row = vec![String::new(); cells.len()];
            row[0] = name.collect();
            if whole.header.last().is_some_and(|heading| MEANINGS.contains(&heading.as_str())) {
                row[cells.len() - 1].clone_from(&cells[cells.len() - 1]);
            }
            row
        }
        Built::Whole => cells.clone(),
    };
    Grid { header: whole.header.clone(), rows: whole.rows.iter().enumerate().map(row).collect() }
}

/// The headings of the columns that are known as soon as their state is.
pub(super) const MEANINGS: [&str; 3] = ["subset", "positions", "expression"];

/// Turns the tables that the steps have of their own, which all have one shape, into one that changes.
pub(super) fn share_table(section: &mut Section) {
    let is_table = |figure: &Figure| matches!(figure, Figure::Table(_));
    let mut tables = section.steps.iter().flat_map(|step| &step.figures).map(|(figure, _)| figure);
    if let Some(last) = tables.rfind(|figure| is_table(figure)).cloned() {
        share(section, last, is_table);
    }
}

/// Turns the pictures that the steps have of their own into one that changes, unless that would be too large.
/// No step may have a state that the first lacks.
pub(super) fn share_picture(section: &mut Section) {
    let pictures =
        section.steps.iter().flat_map(|step| &step.figures).filter_map(|(figure, _)| match figure {
            Figure::Picture(diagram) => Some(diagram),
            _ => None,
        });
    let Some(first) = pictures.clone().next() else { return };
    // Each edge gets room for its longest label.
    let mut labels: BTreeMap<[Option<usize>; 2], &str> = BTreeMap::new();
    for diagram in pictures {
        let place = |index: usize| first.nodes.iter().position(|node| node.id == diagram.nodes[index].id);
        for edge in &diagram.edges {
            let longest = labels.entry([place(edge.from), place(edge.to)]).or_default();
            *longest = std::cmp::max_by_key(longest, &edge.label, |label: &&str| label.chars().count());
        }
    }
    let edge = |([from, to], label): ([Option<usize>; 2], &str)| {
        Some(Edge { from: from?, to: to?, label: label.to_owned() })
    };
    let whole = Diagram { nodes: first.nodes.clone(), edges: labels.into_iter().filter_map(edge).collect() };
    if whole.check_size().is_ok() {
        share(section, Figure::Picture(whole), |figure| matches!(figure, Figure::Picture(_)));
    }
}

/// A step with no such figure of its own keeps that of the step before.
fn share(section: &mut Section, whole: Figure, is_part: impl Fn(&Figure) -> bool) {
    let mut so_far = None;
    for Step { views, figures, .. } in &mut section.steps {
        let own = figures.iter().position(|(figure, _)| is_part(figure)).map(|at| figures.remove(at));
        let (figure, mut view) = own.map_or_else(Default::default, |(figure, view)| (Some(figure), view));
        so_far = figure.or(so_far);
        view.so_far.clone_from(&so_far);
        views.resize(section.figures.len(), Default::default());
        views.push(view);
    }
    section.figures.push(whole);
}

//! The rows as plots, and as a page with those and the tables.

use html_escape::encode_text;
use plotters::coord::Shift;
use plotters::prelude::*;
use rijk::Result;
use rijk_jobs::bad_input;
use rijk_jobs::bench::{Row, STAGES};

use super::report::{by_input, cells, duration, growth_cells, series_name, summary};

const STYLE: &str =
    "body { font: 15px/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
h2 { font: 600 1.1rem ui-monospace, monospace; overflow-wrap: anywhere; margin-top: 3rem }
svg { max-width: 100%; height: auto }
table { border-collapse: collapse; margin: 1rem 0; font-variant-numeric: tabular-nums }
th, td { padding: 0.15rem 0.7rem; text-align: left; border-bottom: 1px solid #ddd }";

/// The size of a stage's two plots, in pixels.
const WIDTH: u32 = 960;
const HEIGHT: u32 = 300;

/// Okabe and Ito's, which the colour-blind can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = std::result::Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// What one plot shows of a row.
struct Measure {
    name: &'static str,
    value: fn(&Row) -> Option<f64>,
    label: fn(f64) -> String,
}

const MEASURES: [Measure; 2] = [
    Measure { name: "time", value: |row| Some(row.measured()?.0.median), label: duration },
    Measure {
        name: "size",
        value: |row| Some(row.measured()?.1.states.max(1) as f64),
        label: |size| format!("{size:.0}"),
    },
];

pub fn html(rows: &[Row]) -> Result<String> {
    let mut page = format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>rijk bench</title>\n<style>\n{STYLE}\n</style>\n<h1>rijk bench</h1>\n<p>{}</p>\n",
        summary(rows)
    );
    for rows in by_input(rows) {
        page += &format!(
            "<h2>{}</h2>\n{}{}{}",
            encode_text(&rows[0].input),
            svg(rows)?,
            table(&growth_cells(rows)),
            table(&cells(rows))
        );
    }
    Ok(page + "</html>\n")
}

fn table(lines: &[Vec<String>]) -> String {
    let line = |(index, cells): (usize, &Vec<String>)| {
        let tag = if index == 0 { "th" } else { "td" };
        format!(
            "<tr>{}</tr>\n",
            cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", encode_text(cell))).collect::<String>()
        )
    };
    if lines.is_empty() {
        String::new()
    } else {
        format!("<table>\n{}</table>\n", lines.iter().enumerate().map(line).collect::<String>())
    }
}

/// For each input and stage, the time beside the size: lines for a sweep, and otherwise bars.
pub fn svg(rows: &[Row]) -> Result<String> {
    let stages = by_input(rows)
        .flat_map(|rows| STAGES.map(|stage| rows.iter().filter(|row| row.stage == stage).cloned().collect()));
    let stages: Vec<Vec<Row>> =
        stages.filter(|rows: &Vec<Row>| rows.iter().any(|row| row.measured().is_some())).collect();
    let mut text = String::new();
    let draw = |text: &mut String| -> Drawn {
        let whole = SVGBackend::with_string(text, (WIDTH, HEIGHT * stages.len() as u32)).into_drawing_area();
        whole.fill(&WHITE)?;
        let areas = whole.split_evenly((stages.len().max(1), MEASURES.len()));
        for (area, (rows, measure)) in
            areas.iter().zip(stages.iter().flat_map(|rows| MEASURES.iter().map(move |one| (rows, one))))
        {
            if rows[0].n.is_some() { lines(area, rows, measure)? } else { bars(area, rows, measure)? }
        }
        whole.present()
    };
    draw(&mut text).map_err(|error| bad_input(format!("cannot draw the plots: {error}")))?;
    Ok(text)
}

fn frame<'a, 'b, 'c>(
    area: &'a Area<'c>,
    rows: &[Row],
    measure: &Measure,
) -> ChartBuilder<'a, 'b, SVGBackend<'c>> {
    let mut builder = ChartBuilder::on(area);
    builder
        .caption(format!("{}: {}", rows[0].stage, measure.name), ("sans-serif", 20))
        .margin(12)
        .x_label_area_size(36)
        .y_label_area_size(70);
    builder
}

/// The least and the greatest value.
fn extent(values: impl Iterator<Item = f64> + Clone) -> [f64; 2] {
    [values.clone().fold(f64::INFINITY, f64::min), values.fold(0.0, f64::max)]
}

fn lines(area: &Area, rows: &[Row], measure: &Measure) -> Drawn {
    let [first, last] = extent(rows.iter().filter_map(|row| row.n).map(f64::from));
    let [least, most] = extent(rows.iter().filter_map(measure.value));
    // Whole powers of ten at both ends give the axis labels, however narrow the range.
    let heights = 10f64.powf(least.log10().floor())..10f64.powf(most.log10().floor() + 1.0);
    let mut chart = frame(area, rows, measure)
        .build_cartesian_2d(first as u64..last.max(first + 1.0) as u64, heights.log_scale())?;
    let label = |value: &f64| (measure.label)(*value);
    chart
        .configure_mesh()
        .x_desc("n")
        .y_labels(8)
        .y_label_formatter(&label)
        .label_style(("sans-serif", 15))
        .max_light_lines(1)
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.1))
        .draw()?;
    for (series, colour) in rows.iter().filter(|row| row.n == rows[0].n).zip(COLOURS.into_iter().cycle()) {
        let own = rows.iter().filter(|row| row.is_in_series_of(series));
        let points = own.filter_map(|row| Some((u64::from(row.n?), (measure.value)(row)?)));
        let line =
            chart.draw_series(LineSeries::new(points, colour.filled().stroke_width(2)).point_size(2))?;
        line.label(series_name(series, rows))
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(3)));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(("sans-serif", 15))
        .background_style(WHITE.mix(0.8))
        .draw()
}

fn bars(area: &Area, rows: &[Row], measure: &Measure) -> Drawn {
    let [_, most] = extent(rows.iter().filter_map(measure.value));
    // Each bar has its name and its value above it, in a band of its own.
    let mut chart = frame(area, rows, measure)
        .y_label_area_size(0)
        .x_label_area_size(0)
        .build_cartesian_2d(0.0..most, rows.len().max(5) as f64..0.0)?;
    for ((row, colour), band) in rows.iter().zip(COLOURS.into_iter().cycle()).zip((0..).map(f64::from)) {
        let value = (measure.value)(row);
        let words =
            format!("{}: {}", series_name(row, rows), value.map_or("no result".to_owned(), measure.label));
        chart.draw_series([Text::new(words, (0.0, band + 0.1), ("sans-serif", 16))])?;
        chart.draw_series(
            value.map(|value| Rectangle::new([(0.0, band + 0.45), (value, band + 0.9)], colour.filled())),
        )?;
    }
    Ok(())
}

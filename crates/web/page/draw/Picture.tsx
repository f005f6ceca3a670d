// The drawing as SVG. Its colours are attributes, which a saved picture keeps and the page's style overrides.
import { type JSX, render } from "preact";
import type { RunStep } from "#viewer/run.js";
import type { Drawing } from "../state/schema";
import { type Part, keyOf } from "./editor";
import { type Curve, NOTE_LINE, headOf, labelOf, pathOf, radii } from "./geometry";
import { extent, layoutOf } from "./layout";

const INK = "#1b1f24";

interface Props {
  drawing: Drawing;
  /** The step of a run to mark. */
  step?: RunStep;
  /** Further attributes for each state and edge, which make it one that can be edited. */
  handles?: (part: Part, classes: string) => JSX.IntrinsicElements["g"];
}

export function Picture({ drawing, step, handles }: Props): JSX.Element {
  const nameOf = (index: number): string => drawing.states[index]?.name ?? "";
  const { starts, routes, jottings } = layoutOf(drawing);
  const taken = new Set(step?.edges.map(([from, to]) => keyOf({ kind: "edge", from, to })));
  return (
    <g
      class="ink"
      fill={INK}
      font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace"
      font-size="15"
      text-anchor="middle"
    >
      {jottings.map(({ lines, x, y }, index) => (
        <text key={`jotting ${index}`} class="jotting" text-anchor="start" font-style="italic">
          {lines.map((line, row) => (
            <tspan key={row} x={x} y={y + NOTE_LINE * (row + 0.8)}>
              {line}
            </tspan>
          ))}
        </text>
      ))}
      {drawing.states.map((state, index) => {
        const { x, y, name } = state;
        const start = starts.get(index);
        const ring = (inset: number): JSX.Element => (
          <ellipse
            cx={x}
            cy={y}
            rx={radii(state).x - inset}
            ry={radii(state).y - inset}
            fill="#fff"
            stroke={INK}
            stroke-width="1.4"
          />
        );
        const classes = step?.states.includes(index) ? "state current" : "state";
        const description = `State ${name}${state.start ? ", start" : ""}${state.final ? ", final" : ""}`;
        return (
          <g key={index} aria-label={description} {...handles?.({ kind: "state", index }, classes)}>
            {start && <ArrowShape curve={start} />}
            {ring(0)}
            {state.final && ring(4.5)}
            <text x={x} y={y + 5}>
              {name}
            </text>
          </g>
        );
      })}
      {drawing.edges.map((edge, index) => {
        const part = { kind: "edge" as const, from: edge.from, to: edge.to };
        const shape = routes[index];
        const description = `Move from ${nameOf(edge.from)} to ${nameOf(edge.to)} on ${labelOf(edge)}`;
        return (
          shape && (
            <g
              key={keyOf(part)}
              aria-label={description}
              {...handles?.(part, taken.has(keyOf(part)) ? "edge taken" : "edge")}
            >
              {handles && <path class="reach" d={pathOf(shape.curve)} />}
              <ArrowShape {...shape} />
              <text x={shape.label.x} y={shape.label.y + 5}>
                {labelOf(edge)}
              </text>
            </g>
          )
        );
      })}
    </g>
  );
}

export function ArrowShape({ curve }: { curve: Curve }): JSX.Element {
  return (
    <>
      <path class="line" d={pathOf(curve)} fill="none" stroke={INK} stroke-width="1.4" />
      <polygon points={headOf(curve)} />
    </>
  );
}

/** The text of an SVG file, with the states where the user put them. */
export function pictureFile(drawing: Drawing): string {
  const { x, y, width, height } = extent(drawing);
  const host = document.createElement("div");
  render(
    <svg viewBox={`${x} ${y} ${width} ${height}`} width={width} height={height}>
      <rect x={x} y={y} width={width} height={height} fill="#fff" />
      <Picture drawing={drawing} />
    </svg>,
    host,
  );
  return new XMLSerializer().serializeToString(host.firstChild ?? host);
}

import { ask } from "../engine/engine";
import type { Reply } from "../engine/protocol";
import type { Drawing } from "../state/schema";
import { type Curve, labelOf, radii } from "./geometry";
import { layoutOf } from "./layout";
import type { Point } from "./model";

/** At this scale 10-point type is as wide as the text on the canvas. */
const POINTS_PER_PIXEL = 0.6;

const at = ({ x, y }: Point): string => `(${x.toFixed(1)},${y.toFixed(1)})`;
const arrow = ([a, b, c, d]: Curve): string => `\\draw[->] ${at(a)} .. controls ${at(b)} and ${at(c)} .. ${at(d)};`;
const size = (radius: number): string => `${(2 * radius * POINTS_PER_PIXEL).toFixed(1)}pt`;

/** The drawing for TikZ, with everything where it is on the canvas. */
export async function tikzFile(drawing: Drawing): Promise<Reply<string>> {
  const { states, edges } = drawing;
  const { starts, routes, jottings } = layoutOf(drawing);
  const texts = [...states.map(({ name }) => name), ...edges.map(labelOf), ...jottings.flatMap(({ lines }) => lines)];
  const { answer, failure } = await ask({ op: "latex", texts });
  if (failure) return { failure };
  const spellings = new Map(texts.map((text, index) => [text, answer[index]]));
  const latex = (text: string): string => `{${spellings.get(text)}}`;
  const commands = [
    ...states.map((state, index) => {
      const { x, y } = radii(state);
      const look = `ellipse, minimum width=${size(x)}, minimum height=${size(y)}${state.final ? ", accepting" : ""}`;
      return `\\node[state, ${look}, label=center:${latex(state.name)}] (n${index}) at ${at(state)} {};`;
    }),
    ...[...starts.values()].map(arrow),
    ...edges.flatMap((edge, index) => {
      const route = routes[index];
      return route ? [arrow(route.curve), `\\node at ${at(route.label)} ${latex(labelOf(edge))};`] : [];
    }),
    ...jottings.map(
      (jotting) =>
        `\\node[below right, inner sep=0pt, align=left] at ${at(jotting)} {${jotting.lines.map(latex).join("\\\\")}};`,
    ),
  ];
  const lines = [
    String.raw`% Needs \usepackage{tikz} and \usetikzlibrary{automata,shapes.geometric}.`,
    String.raw`\begin{tikzpicture}[x=${POINTS_PER_PIXEL}pt, y=-${POINTS_PER_PIXEL}pt, >=stealth, font=\ttfamily,`,
    "  every state/.style={inner sep=0pt, minimum size=0pt}]",
    ...commands.map((command) => `  ${command}`),
    String.raw`\end{tikzpicture}`,
  ];
  return { answer: `${lines.join("\n")}\n` };
}

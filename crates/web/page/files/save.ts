import { ask } from "../engine/engine";
import type { Route, Reply } from "../engine/protocol";
import type { Source } from "../state/schema";
import { complain } from "../state/store";

/** A format's name in the library, its extension, and what to call it. */
type Choice = [format: string, extension: string, name: string];

export const CHOICES: Record<string, Choice[]> = {
  Picture: [
    ["png", "png", "PNG"],
    ["svg", "svg", "SVG"],
    ["tikz", "tex", "TikZ"],
    ["dot", "dot", "Graphviz"],
    ["mermaid", "mmd", "Mermaid"],
  ],
  Automaton: [
    ["jflap", "jff", "JFLAP"],
    ["table", "txt", "Table"],
    ["csv", "csv", "Table as CSV"],
    ["tsv", "tsv", "Table as TSV"],
    ["markdown", "md", "Table in Markdown"],
    ["grammar", "grammar", "Grammar"],
    ["json", "json", "JSON"],
    ["att", "att", "OpenFst"],
    ["syms", "syms", "OpenFst's symbols"],
    ["foma", "foma", "foma, HFST"],
    ["mata", "mata", "Mata"],
    ["vtf", "vtf", "VATA"],
  ],
  Matcher: [
    ["rust", "rs", "Rust"],
    ["c", "c", "C"],
  ],
  "Worked steps": [
    ["steps-html", "html", "Web page"],
    ["steps-markdown", "md", "Markdown"],
    ["steps-latex", "tex", "LaTeX"],
    ["steps-text", "txt", "Text"],
  ],
};

/** Browsers refuse a canvas with a longer side. */
const MOST_PIXELS = 8192;

export interface Subject {
  source: Source;
  stage?: string;
  route?: Route;
  /** By format, the pictures that are not the library's. */
  pictures?: Record<string, () => Promise<Reply<string>>>;
}

export async function save({ source, stage, route, pictures }: Subject, [format, extension]: Choice): Promise<void> {
  const written = format === "png" ? "svg" : format;
  const { answer, failure } = await (pictures?.[written]?.() ??
    ask({ op: "save", source, stage, route, format: written }));
  if (failure) return complain(`That cannot be saved: ${failure.message}.`);
  const content = format === "png" ? await rasterize(answer) : new Blob([answer]);
  if (!content) return complain("The browser could not make a PNG of this picture. Save it as SVG.");
  const name = format.startsWith("steps-") ? "steps" : "automaton";
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: `${name}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** At twice its size, so that it stays sharp on a slide. */
async function rasterize(svg: string): Promise<Blob | null> {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  if (
    !(await image.decode().then(
      () => true,
      () => false,
    ))
  )
    return null;
  const scale = Math.min(2, MOST_PIXELS / Math.max(image.width, image.height));
  const [width, height] = [Math.ceil(image.width * scale), Math.ceil(image.height * scale)];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

import type { ComponentChildren, JSX } from "preact";
import { useReply } from "../engine/useReply";
import type { FileInput } from "../state/schema";
import { Remarks, type Remedy } from "./Remarks";

/** Those that can be read. */
const FORMATS = "table grammar transitions words jflap dot json att foma mata vtf timbuk ba".split(" ");

interface Props {
  file: FileInput;
  onChange: (file: FileInput) => void;
  /** Buttons to stand beside its name. */
  children: ComponentChildren;
}

export function FileFields({ file, onChange, children }: Props): JSX.Element {
  const { answer, failure } = useReply({ op: "inspect", source: file });
  const set = (change: Partial<FileInput>): void => onChange({ ...file, ...change });
  const said = [failure?.message, ...(answer?.warnings ?? [])].join();
  const names = (key: "starts" | "finals", option: string): JSX.Element | false =>
    (said.includes(option) || file[key] !== "") && (
      <label>
        {option.slice(2)}{" "}
        <input class="names" value={file[key]} onChange={(event) => set({ [key]: event.currentTarget.value })} />
      </label>
    );
  return (
    <>
      <p class="summary">
        <code>{file.name}</code> {!failure && answer?.summary}
      </p>
      <div class="row options">
        <select
          aria-label="Format"
          value={file.format}
          onChange={(event) => set({ format: event.currentTarget.value })}
        >
          <option value="">any format</option>
          {FORMATS.map((format) => (
            <option key={format}>{format}</option>
          ))}
        </select>
        {file.asMeant && (
          <label>
            <input type="checkbox" checked onChange={() => set({ asMeant: false })} /> as meant
          </label>
        )}
        {names("starts", "--start")}
        {names("finals", "--final")}
        {children}
      </div>
      <Remarks failure={failure} warnings={answer?.warnings} remedy={remedy} onChange={set} />
    </>
  );
}

function remedy(option: string): Remedy<FileInput> | undefined {
  if (option === "--as-meant") return { name: "as meant", change: { asMeant: true } };
  const format = FORMATS.find((name) => option === `--from ${name}`);
  return format ? { name: format, change: { format } } : undefined;
}

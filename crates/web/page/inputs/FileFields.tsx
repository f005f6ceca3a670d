import type { ComponentChildren, JSX } from "preact";
import type { Remedy, Settings } from "../engine/protocol";
import { useReply } from "../engine/useReply";
import type { FileInput } from "../state/schema";
import { type Offer, Remarks, offerForAll } from "./Remarks";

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
  const remarks = failure ? [failure] : (answer?.warnings ?? []);
  const remedies = remarks.flatMap((remark) => remark.remedies ?? []);
  const names = (key: "starts" | "finals", setting: string): JSX.Element | false =>
    (remedies.some((remedy) => "set" in remedy && setting in remedy.set) || file[key] !== "") && (
      <label>
        {setting}{" "}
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
        {names("starts", "start")}
        {names("finals", "final")}
        {children}
      </div>
      <Remarks failure={failure} warnings={answer?.warnings} offer={offer} onChange={set} />
    </>
  );
}

function offer(remedy: Remedy): Offer<FileInput> | undefined {
  return "set" in remedy ? offerForAll(remedy.set, offerFor) : undefined;
}

function offerFor(setting: string, value: Settings[string]): Offer<FileInput> | undefined {
  if (setting === "as_meant") return { name: "as meant", change: { asMeant: true } };
  if (setting === "from") {
    return typeof value === "string" ? { name: value, change: { format: value } } : { name: "the list of formats" };
  }
  if (setting !== "start" && setting !== "final") return undefined;
  if (typeof value !== "string") return { name: `the field “${setting}”` };
  return { name: `${setting} ${value}`, change: { [setting === "start" ? "starts" : "finals"]: value } };
}

import type { ComponentChildren, JSX } from "preact";
import type { Failure, Remark, Remedy, Settings } from "../engine/protocol";

/** What the page offers for a remedy. Without a change it is only words, as for a field that is to be filled in. */
export interface Offer<Input> {
  name: string;
  change?: Partial<Input>;
}

interface Props<Input> {
  failure?: Failure;
  warnings?: Remark[];
  offer: (remedy: Remedy & { words: string }) => Offer<Input> | undefined;
  onChange: (change: Partial<Input>) => void;
}

/** An input's error or its warnings, with a button for each remedy. */
export function Remarks<Input>({ failure, warnings = [], offer, onChange }: Props<Input>): JSX.Element {
  const show = (piece: Remark["pieces"][number]): ComponentChildren => {
    if (typeof piece === "string") return withCode(piece);
    const { name, change }: Offer<Input> = offer(piece) ?? { name: piece.words };
    return change ? <button onClick={() => onChange(change)}>{withCode(name)}</button> : withCode(name);
  };
  return (
    <div role="status">
      {(failure ? [failure] : warnings).map(({ pieces }, index) => (
        <p key={index} class={failure ? "remark error" : "remark warning"}>
          {pieces.map(show)}
        </p>
      ))}
    </div>
  );
}

/** One offer for several settings, if the page has one for each. */
export function offerForAll<Input>(
  settings: Settings,
  offer: (setting: string, value: Settings[string]) => Offer<Input> | undefined,
): Offer<Input> | undefined {
  const offers = Object.entries(settings).map(([setting, value]) => offer(setting, value));
  if (!offers.every((one) => one !== undefined)) return undefined;
  const changes = offers.map(({ change }) => change);
  return {
    name: offers.map(({ name }) => name).join(" and "),
    change: changes.every(Boolean) ? Object.assign({}, ...changes) : undefined,
  };
}

/** Text in backticks is code. */
function withCode(text: string): ComponentChildren {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : <code key={index}>{part}</code>));
}

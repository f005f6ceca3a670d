import type { JSX } from "preact";
import type { Failure } from "../engine/protocol";

/** What does in the page what an option does on the command line. */
export interface Remedy<Input> {
  name: string;
  change: Partial<Input>;
}

interface Props<Input> {
  failure?: Failure;
  warnings?: string[];
  remedy: (option: string) => Remedy<Input> | undefined;
  onChange: (change: Partial<Input>) => void;
}

const OPTION = /--(?:syntax|flags|from) [a-z-]+|--[a-z-]+|-t(?=\))/g;

/** Text in backticks, or options in a row. */
const PIECE = new RegExp(`(\`[^\`]+\`|(?:pass )?(?:${OPTION.source})(?: (?:${OPTION.source}))*)`);

/** An input's error or its warnings, in which the options that are named have become buttons. */
export function Remarks<Input>({ failure, warnings = [], remedy, onChange }: Props<Input>): JSX.Element {
  const piece = (text: string, index: number): JSX.Element | string => {
    if (index % 2 === 0) return text;
    if (text.startsWith("`")) return <code>{text.slice(1, -1)}</code>;
    const remedies = (text.match(OPTION) ?? ["-t"]).map(remedy);
    // An option that takes names has a field beside the message.
    if (!remedies.every((found) => found !== undefined))
      return text.replace(/--(start|final)$/, "the field “$1”").replace("pass the", "use the");
    const apply = (): void => onChange(Object.assign({}, ...remedies.map(({ change }) => change)));
    return (
      <>
        {text.startsWith("pass") && "use "}
        <button onClick={apply}>{remedies.map(({ name }) => name).join(" and ")}</button>
      </>
    );
  };
  return (
    <div role="status">
      {(failure ? [failure.message] : warnings).map((text) => (
        <p key={text} class={failure ? "remark error" : "remark warning"}>
          {text.split(PIECE).map(piece)}
        </p>
      ))}
    </div>
  );
}

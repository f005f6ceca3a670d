import type { JSX } from "preact";
import type { Failure } from "../engine/protocol";

/** What does in the page what an option does on the command line. */
export interface Remedy {
  name: string;
  apply: () => void;
}

interface Props {
  failure?: Failure;
  warnings?: string[];
  remedy: (option: string) => Remedy | undefined;
}

const OPTION = /(--(?:syntax|flags|from) [a-z-]+|--[a-z-]+|-t(?=\)))/;

/** An input's error or its warnings, in which each option that is named has become a button. */
export function Remarks({ failure, warnings = [], remedy }: Props): JSX.Element {
  const part = (text: string, index: number): JSX.Element | string => {
    const found = index % 2 === 1 ? remedy(text) : undefined;
    return found ? <button onClick={found.apply}>{found.name}</button> : text;
  };
  return (
    <div role="status">
      {(failure ? [failure.message] : warnings).map((text) => (
        <p key={text} class={failure ? "remark error" : "remark warning"}>
          {text.split(OPTION).map(part)}
        </p>
      ))}
    </div>
  );
}

import type { JSX } from "preact";
import { SYNTAXES } from "../state/schema";

export function SyntaxOptions(): JSX.Element {
  return (
    <>
      {Object.entries(SYNTAXES).map(([key, name]) => (
        <option key={key} value={key}>
          {name}
        </option>
      ))}
    </>
  );
}

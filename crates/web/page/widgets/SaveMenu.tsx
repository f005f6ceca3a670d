import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { CHOICES, type Subject, save } from "../files/save";

export function SaveMenu({ subject, label }: { subject: Subject; label: string }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  return (
    <>
      <button onClick={() => dialog.current?.showModal()}>{label}</button>
      {/* Any click closes it: on a format, on the cross, or beside it. */}
      <dialog ref={dialog} class="save" aria-label="Save" onClick={() => dialog.current?.close()}>
        <div class="row">
          <h2>Save as</h2>
          <button aria-label="Close">×</button>
        </div>
        {Object.entries(CHOICES).map(([group, choices]) => (
          <div key={group} role="group" aria-label={group}>
            <h3>{group}</h3>
            {choices.map((choice) => (
              <button key={choice[0]} data-format={choice[0]} onClick={() => void save(subject, choice)}>
                {choice[2]}
              </button>
            ))}
          </div>
        ))}
      </dialog>
    </>
  );
}

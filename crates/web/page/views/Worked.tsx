import { mount } from "#viewer/viewer.js";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Place } from "../state/schema";

interface Props {
  /** From the library's renderer, which escapes all text. */
  markup: string;
  place: Place;
  onMove: (place: Place) => void;
  /** Adds to the row of stages, each time that it is made. */
  amend?: (pipeline: HTMLElement) => void;
}

/** The worked steps, shown by the same script as in the page of `rijk explain`. */
export function Worked({ markup, place, onMove, amend }: Props): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const reported = useRef(place);
  const outsideMoves = useRef(0);
  // The viewer follows its own moves. One that comes from elsewhere, such as a link, starts it anew.
  if (JSON.stringify(place) !== JSON.stringify(reported.current)) outsideMoves.current += 1;
  reported.current = place;

  useLayoutEffect(() => {
    const element = host.current;
    if (!element) return undefined;
    const focused = [...element.querySelectorAll("button, input, select")].indexOf(document.activeElement as Element);
    element.innerHTML = markup;
    const release = mount(element.firstElementChild as HTMLElement, place, (next) => {
      reported.current = next;
      onMove(next);
    });
    element.querySelectorAll<HTMLElement>(".pipeline").forEach((pipeline) => amend?.(pipeline));
    element.querySelectorAll<HTMLElement>("button, input, select")[focused]?.focus({ preventScroll: true });
    return release;
  }, [markup, outsideMoves.current]);
  return <div ref={host} />;
}

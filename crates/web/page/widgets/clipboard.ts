import { addressOf, toLink } from "../state/link";
import type { Session } from "../state/schema";
import { complain, tell } from "../state/store";

export async function copy(text: string, confirmation: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    tell(confirmation);
  } catch {
    // A page that came by plain HTTP has no clipboard.
    prompt("Copy this:", text);
  }
}

export function copyLink(session: Session, remark: string): void {
  const link = toLink(session);
  if (link === undefined) complain("A file in view is too large for a link.");
  else void copy(addressOf(link), `The link is copied. ${remark}`);
}

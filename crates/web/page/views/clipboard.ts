import { tell } from "../state/store";

export async function copy(text: string, confirmation: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    tell(confirmation);
  } catch {
    // A page that came by plain HTTP has no clipboard.
    prompt("Copy this:", text);
  }
}
